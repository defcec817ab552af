// Docs mix commands with prompts, placeholders and prose, so each line is read by itself: a stray
// apostrophe or bracket spoils no other. A full parser would also add its load time to the hook.
import { matchesOf } from '../matches.ts';
import { commentStart, unquotedMatches, type Word } from './syntax.ts';

/** A line as the shell sees it: one that ends in a backslash includes the next. */
export interface ShellLine {
  /** On one line, without its prompt and its comment. */
  text: string;
  prompt: string;
  comment: string | undefined;
  /** Lines from the first, which is 0. */
  line: number;
  /** The words of each command in a list or a pipeline, from its program on. */
  commands: Word[][];
}

const LINE = /(?:\\\r?\n|[^\n])+\n?|\n/g;
const CONTINUATION = /\\\r?\n/g;
const PROMPT = /^\s*(?:[$%>❯](?:\s+|$))*/;
/** The `&` of `2>&1` ends no command. */
const WORD_OR_OPERATOR = /(?:[<>]&|&>|[^\s;&|])+|[;&|]/g;
const BEFORE_PROGRAM = /^(sudo$|time$|\w+=)/;

/** Words have their offset in `code`. */
export function shellLinesIn(code: string): ShellLine[] {
  let next = 0;
  return matchesOf(code, LINE).map(({ 0: written, index }) => {
    const line = next;
    next += written.split('\n').length - 1;
    const flat = written.replace(CONTINUATION, (each) => ' '.repeat(each.length));
    const [prompt = ''] = PROMPT.exec(flat) ?? [];
    const end = commentStart(flat);
    return {
      text: joined(written.slice(prompt.length, end)),
      prompt: prompt.trim(),
      comment: end === undefined ? undefined : joined(written.slice(end).replace(/^#+/, '')),
      line,
      commands: commandsOf(flat.slice(prompt.length, end).trimEnd(), index + prompt.length),
    };
  });
}

export function commandsIn(code: string): Word[][] {
  return shellLinesIn(code).flatMap(({ commands }) => commands);
}

function joined(text: string): string {
  const parts = text.split(CONTINUATION).map((part) => part.trim());
  return parts.filter(Boolean).join(' ');
}

function commandsOf(line: string, start: number): Word[][] {
  const commands: Word[][] = [[]];
  for (const { text, offset } of unquotedMatches(line, WORD_OR_OPERATOR)) {
    const words = commands.at(-1) ?? [];
    if (';&|'.includes(text)) commands.push([]);
    else if (words.length > 0 || !BEFORE_PROGRAM.test(text))
      words.push({ text, offset: start + offset });
  }
  return commands.filter((words) => words.length > 0);
}

/** In a transcript, only the lines at a prompt are commands; what they printed is blanked out. */
export function withoutOutput(code: string): string {
  if (!/^\s*\$ /.test(code)) return code;
  let continues = false;
  return code.replace(/[^\r\n]+/g, (line) => {
    const isCommand = continues || /^\s*\$ /.test(line);
    continues = isCommand && line.endsWith('\\');
    return isCommand ? line : ' '.repeat(line.length);
  });
}
