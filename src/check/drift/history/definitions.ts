import { isDistinctive } from '../references/words.ts';

// One set of patterns serves every language, because only the name matters here.

const KEYWORD =
  /\b(?:function\*?|class|def|fn|func(?: \([^()]*\))?|fun|const|let|var|val|type|interface|struct|enum|trait|module|record|define)\s+([A-Za-z_]\w{3,})(\()?/g;
const MEMBER =
  /^\s*(?:(?:public|private|protected|internal|static|final|async|readonly|pub|override)\s+)*(?:([A-Za-z_]\w{3,})\??: |(?:[\w<>[\],.*&]+ )?\*?([A-Za-z_]\w{3,})\([^()]*\)[^;=()]*\{\s*$)/;
const VARIABLE =
  /(?:\b(?:env|environ|ENV|getenv|Getenv|LookupEnv|GetEnvironmentVariable|get_env|env::var(?:_os)?)!?(?:\.get|\.fetch)?(?:\.|[[(]\s*["']|\s*=\s*")|\$\{?|^\s*(?:ENV |- )?(?=[A-Z0-9_]+=))([A-Z][A-Z0-9_]{2,})\b/g;
const OPTION = /option|flag|arg|switch|\bcase\b|===?|^\s*["'-]/i;
const FLAG = /(?:["'|,]|^)\s*(--[a-z][a-z0-9-]+)/g;
const UNDASHED_FLAG =
  /[Ff]lags?(?:\(\))?\.\w+\((?:&[\w.]+, )?"([a-z][a-z0-9-]+)"|\blong(?: = |\()"([a-z0-9-]+)"/;

/** The names that a line of code defines, its `--flags`, and the variables it reads, as `$NAME`. */
export function wordsDefinedBy(line: string): string[] {
  const words: string[] = [];
  for (const [keyword, name = '', call] of line.matchAll(KEYWORD)) {
    if (isDistinctive(name) || (call && /^(f|def)/.test(keyword))) words.push(name);
  }
  const [, property, method] = MEMBER.exec(line) ?? [];
  const member = property ?? method;
  if (member && isDistinctive(member)) words.push(member);
  if (/[A-Z]{3}/.test(line)) for (const [, name] of line.matchAll(VARIABLE)) words.push(`$${name}`);
  if (line.includes('--') && OPTION.test(line)) {
    for (const [, flag = ''] of line.matchAll(FLAG)) words.push(flag);
  }
  const [, called, attribute] = UNDASHED_FLAG.exec(line) ?? [];
  if (called ?? attribute) words.push(`--${called ?? attribute}`);
  return words;
}
