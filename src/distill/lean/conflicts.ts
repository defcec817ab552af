import { secretsIn } from '../../check/validate/secrets.ts';
import { append, compareText, unique } from '../../core/collections.ts';
import { termsOf } from '../../core/similarity.ts';
import { type Statement, scopeOfFile } from './format.ts';
import { disagree, requirementsIn } from './versions.ts';

/** Statements that cannot all be true. None of them is kept: only a person can say which is right. */
export interface Conflict {
  about: string;
  statements: Statement[];
}

const NEGATION = /\b(never|not|no|cannot|avoid)\b|n['’]t\b/gi;
const FORCE = /\b(always|must|should|needs?|please|do|don|can|be)\b/gi;
const NUMBER = /(?<![\w.])v?\d+(\.\d+)*/g;
const PORT =
  /\b(Redis|Postgres|MySQL|MongoDB|Elasticsearch|RabbitMQ|Kafka)\w*\b[^.;,]*?\bport `?(\d{2,5})/i;
const CHOICE =
  /\buse `?([\w.-]+)`?,? (?:and )?\(?(?:not|never|instead of|rather than) `?([\w.-]*\w)/i;

/** `claims` take part only in disputes over versions. */
export function conflictsAmong(
  items: readonly Statement[],
  claims: readonly Statement[],
): Conflict[] {
  const found = new Map<string, Statement[]>();
  const compare = (statements: readonly Statement[], topicOf: Dispute): void => {
    for (const [index, a] of statements.entries()) {
      for (const b of statements.slice(index + 1)) {
        // One doc that gives two values is describing two cases.
        if (a.file === b.file || scopeOfFile(a.file) !== scopeOfFile(b.file)) continue;
        const about = topicOf(a, b);
        for (const each of about ? [a, b] : [])
          append(found, `${about}\0${scopeOfFile(a.file)}`, each);
      }
    }
  };
  compare(
    claims.filter(({ text }) => secretsIn(text).length === 0),
    overVersion,
  );
  const settled = [...found.values()].flat();
  compare(
    items.filter(
      (item) => !settled.some(({ file, line }) => file === item.file && line === item.line),
    ),
    overWording(items),
  );
  return [...found].map(([key, statements]) => ({
    about: key.split('\0')[0] ?? '',
    statements: unique(statements)
      .map(({ text, file, line }) => ({ text, file, line }))
      .sort((a, b) => compareText(a.file, b.file) || a.line - b.line),
  }));
}

type Dispute = (a: Statement, b: Statement) => string | undefined;

const overVersion: Dispute = (a, b) => {
  const others = requirementsIn(b.text);
  const disputed = requirementsIn(a.text).find((one) =>
    others.some((other) => disagree(one, other)),
  );
  return disputed && `the version of ${disputed.tool}`;
};

/** The same words but for a "not" or a number, one service on two ports, or opposite choices. */
function overWording(items: readonly Statement[]): Dispute {
  const shapes = new Map(items.map((item) => [item, shapeOf(item.text)]));
  return (first, second) => {
    const [a, b] = [shapes.get(first), shapes.get(second)];
    if (!a || !b) return undefined;
    if (a.service && a.service === b.service && a.port !== b.port)
      return `the port of ${a.service}`;
    if (a.chosen && a.chosen === b.refused && a.refused === b.chosen)
      return [a.chosen, a.refused].sort().join(' or ');
    const differ = a.isNegative !== b.isNegative || a.numbers !== b.numbers;
    return differ && a.words === b.words ? `"${a.words}"` : undefined;
  };
}

function shapeOf(text: string): Record<string, string | boolean | undefined> {
  const [, service, port] = PORT.exec(text) ?? [];
  const [, chosen, refused] = CHOICE.exec(text.toLowerCase()) ?? [];
  const bare = text.replace(NEGATION, ' ').replace(FORCE, ' ').replace(NUMBER, ' ');
  return {
    service: service?.toLowerCase(),
    port,
    chosen,
    refused,
    words: termsOf(bare).join(' '),
    isNegative: text.search(NEGATION) >= 0,
    numbers: text.match(NUMBER)?.join(),
  };
}

export function isDisputed(
  { text, file, line }: Statement,
  conflicts: readonly Conflict[],
): boolean {
  const givesVersion = (each: string): boolean => requirementsIn(each).length > 0;
  return conflicts
    .flatMap(({ statements }) => statements)
    .filter((each) => each.file === file && each.line === line)
    .some((each) => each.text === text || (givesVersion(each.text) && givesVersion(text)));
}
