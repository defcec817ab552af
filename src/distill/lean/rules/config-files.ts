import { parse as parseYaml } from 'yaml';
import { isRecord, unique } from '../../../core/collections.ts';
import { offsetInJson, parseJson } from '../../../core/json.ts';
import type { Document } from '../../../core/markdown/document.ts';
import { codeSpan } from '../../../core/markdown/write.ts';
import { requiredVariables } from '../../../core/tasks/makefile.ts';
import { arrayOf, recordOf, valueAt } from '../../../core/values.ts';
import { plainLine } from '../inline.ts';
import type { Source } from '../sources.ts';
import type { Candidate } from './candidate.ts';
import type { Known } from './known.ts';
import { DIRECTIVE } from './signals.ts';
import { warningsIn } from './warnings.ts';

// An agent reads these files anyway, so they give only what is easy to read past.

const USUAL_PORTS = new Set(['5432', '3306', '6379', '27017', '5672', '9200', '9092', '11211']);
const ONE_AT_A_TIME =
  /--runInBand|--no-file-parallelism|--(test-)?(concurrency|max-?workers|workers)[= ]1\b/i;
const SCORE = 4;

export function factsOfConfig({ path, document }: Source, known: Known): Candidate[] {
  if (path === 'package.json') return ofPackage(document);
  const facts = /compose/.test(path)
    ? ofCompose(document, known)
    : /^makefile$/i.test(path)
      ? ofMakefile(document)
      : [];
  return [...facts, ...ofComments(path, document)];
}

function ofComments(path: string, document: Document): Candidate[] {
  const comments = document.text.matchAll(
    /((?:^[ \t]*#.*\r?\n)+)(?:[ \t]*(?:export )?\[*([\w.-]+)\]* *[:=\]])?/gm,
  );
  return [...comments].flatMap(({ 1: comment = '', 2: subject, index }) => {
    const lines = comment.split('\n').map((line) => line.replace(/^\s*#+\s*/, '').trim());
    const text = plainLine(
      lines
        .filter((line) => /\p{L}/u.test(line) && !/^[\w.-]+ ?=|https?:/.test(line))
        .join('\n')
        .replace(/(?<![.:,])\n(?=[A-Z][a-z])/g, '. '),
    );
    const { line } = document.positionAt(index);
    const place =
      subject && subject !== '.PHONY'
        ? `${codeSpan(subject)} in ${codeSpan(path)}`
        : codeSpan(path);
    const passage = { kind: 'prose' as const, text, line, headings: [], lead: '', inList: false };
    // A comment that only explains the setting below it is read along with that setting.
    const rules = warningsIn(passage, 'guide').filter((each) => DIRECTIVE.test(each.text));
    return rules.map((each) => ({
      ...each,
      category: path.startsWith('.env') ? 'Environment' : each.category,
      text: `${place}: ${each.text}`,
    }));
  });
}

function ofPackage(document: Document): Candidate[] {
  const { value } = parseJson(document.text);
  const at = (...keys: string[]): unknown => valueAt(value, ...keys);
  const lineOf = (keys: string[]): number =>
    document.positionAt(offsetInJson(document.text, keys)).line;
  const facts: Candidate[] = [];
  const serial = ONE_AT_A_TIME.exec(String(at('scripts', 'test')))?.[0];
  if (serial) {
    const text = `The \`test\` script passes ${codeSpan(serial)}: keep that flag when calling the test runner directly`;
    facts.push({ category: 'Caveats', text, line: lineOf(['scripts', 'test']), score: SCORE });
  }
  for (const keys of [['overrides'], ['resolutions'], ['pnpm', 'overrides']]) {
    const names = Object.keys(recordOf(at(...keys))).filter(
      (name) => at('dependencies', name) ?? at('devDependencies', name),
    );
    if (names.length === 0) continue;
    const shown = names.map(codeSpan).join(', ');
    const text = `\`${keys.join('.')}\` in \`package.json\` forces the version of ${shown}, so change it there as well as in the dependencies`;
    facts.push({ category: 'Caveats', text, line: lineOf(keys), score: SCORE });
  }
  return facts;
}

function ofCompose(document: Document, known: Known): Candidate[] {
  const { path, text } = document;
  const lineOf = (part: string): number =>
    document.positionAt(Math.max(0, text.indexOf(part))).line;
  const ports = Object.entries(servicesIn(text)).flatMap(([name, service]) =>
    arrayOf(valueAt(service, 'ports')).flatMap((port): Candidate[] => {
      const mapping = isRecord(port) ? `${port.published}:${port.target}` : String(port);
      const [, host, inner = ''] = /(\d+)\}?:(\d+)(\/tcp)?$/.exec(mapping) ?? [];
      if (!host || host === inner || !USUAL_PORTS.has(inner)) return [];
      const said = `The ${codeSpan(name)} service in ${codeSpan(path)} is on host port ${host}, not the usual ${inner}`;
      return [{ category: 'Environment', text: said, line: lineOf(host), score: SCORE + 1 }];
    }),
  );
  const uses = text
    .replace(/^\s*#.*/gm, '')
    .matchAll(/(?<!\$)\$\{([A-Z_][A-Z\d_]*)(?::?\?[^}]*)?\}/g);
  const unset = unique([...uses].map(([, name = '']) => name)).filter(
    (name) => !known.hasVariable(name) && !/^(PWD|HOME|USER|PATH)$/.test(name),
  );
  if (!unset[0] || known.hasFile('.env')) return ports;
  const said = `${codeSpan(path)} needs ${unset.map(codeSpan).join(', ')} set: no default, and no example in an env file`;
  return [
    ...ports,
    { category: 'Environment', text: said, line: lineOf(`{${unset[0]}`), score: SCORE + 1 },
  ];
}

function servicesIn(text: string): Record<string, unknown> {
  try {
    const compose: unknown = parseYaml(text, { logLevel: 'error', merge: true });
    return recordOf(valueAt(compose, 'services'));
  } catch {
    return {};
  }
}

function ofMakefile(document: Document): Candidate[] {
  const daily = requiredVariables(document.text).filter(
    ({ target }) => !target || /test|build|dev|run|migrat|seed/.test(target),
  );
  return daily.map(({ name, target, offset }) => ({
    category: 'Environment',
    text: `${codeSpan(name)} must be set for ${codeSpan(`make ${target ?? ''}`.trim())}`,
    line: document.positionAt(offset).line,
    score: SCORE,
  }));
}
