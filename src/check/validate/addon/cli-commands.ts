import type { Place } from '../../../core/findings/rule.ts';
import type { Document } from '../../../core/markdown/document.ts';
import { isWithin } from '../../../core/paths.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';
import { isAbsent } from '../partial-clone.ts';

/** An entry in the command definitions of the CLI that deploys addons. */
export interface CliCommand {
  id: string;
  path: string;
  place: Place;
  runsSkill: boolean;
  handler: 'registered' | 'unregistered' | 'missing';
}

interface Declaration {
  name: string;
  source: string;
}

export const DEFINITIONS = 'src/extensions/commands/definitions.ts';
export const HANDLERS = 'src/cli/handlers';
export const RUNS_SKILL = /\bexecutedViaSkillRunner["']?\s*:\s*true\b/;

const ID = /\bid["']?\s*(?::\s*string\s*=|[:=])\s*(["'`])([\w:-]+)\1/dg;
const STRING = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|`(?:[^`\\]|\\.)*`/;
const STRING_OR_COMMENT = new RegExp(`${STRING.source}|//.*|/\\*[^]*?\\*/`, 'g');
const STRING_OR_BRACE = new RegExp(`${STRING.source}|[{}]`, 'g');
const DECLARATION =
  /^(?=(?:(?:export|default|abstract|async) )*(?:const|let|class|function|import|type|interface) |export [{*])/m;

export function isCliSource(path: string): boolean {
  return path === DEFINITIONS || isWithin(path, HANDLERS);
}

/** Reads the source as text: the repo's code is never run. */
export async function readCliCommands(snapshot: Snapshot): Promise<CliCommand[]> {
  const file = await snapshot.document(DEFINITIONS);
  if (!file) return [];
  const sources = snapshot
    .filesIn(HANDLERS)
    .filter((path) => /(?<!\.test|\.spec)\.[jt]s$/.test(path));
  const declarations = (await snapshot.documents(sources)).flatMap(declarationsIn);
  if (sources.some((path) => isAbsent(snapshot, path))) return [];
  const idsIn = (some: Declaration[]): Set<string | undefined> =>
    new Set(some.flatMap(({ source }) => [...source.matchAll(ID)].map((match) => match[2])));
  const written = idsIn(declarations);
  const registered = idsIn(reachable('allHandlers', declarations));

  const code = withoutComments(file.text);
  return outermostObjects(code).flatMap(([start, end]) => {
    const source = code.slice(start, end);
    const [match] = source.matchAll(ID);
    const [id, [from, to] = [0, 0]] = [match?.[2], match?.indices?.[2]];
    if (!id) return [];
    return {
      id,
      path: DEFINITIONS,
      place: { file, offset: start + from, end: start + to },
      runsSkill: RUNS_SKILL.test(source),
      handler: registered.has(id) ? 'registered' : written.has(id) ? 'unregistered' : 'missing',
    };
  });
}

/** Blanks them, so that offsets hold. */
function withoutComments(text: string): string {
  return text.replace(STRING_OR_COMMENT, (token) =>
    token.startsWith('/') ? token.replace(/[^\r\n]/g, ' ') : token,
  );
}

function outermostObjects(code: string): [number, number][] {
  const objects: [number, number][] = [];
  const open: number[] = [];
  for (const { 0: token, index } of code.matchAll(STRING_OR_BRACE)) {
    if (token === '{') open.push(index);
    const start = token === '}' ? open.pop() : undefined;
    if (start !== undefined && open.length === 0) objects.push([start, index]);
  }
  return objects;
}

function declarationsIn({ text }: Document): Declaration[] {
  return withoutComments(text)
    .split(DECLARATION)
    .flatMap((source) => {
      const name = /^(?:\w+ )*?(?:const|let|class|function) ([\w$]+)/.exec(source)?.[1];
      return name ? { name, source } : [];
    });
}

/** Follows names from `root`, through spread lists and `new Handler()`. */
function reachable(root: string, declarations: readonly Declaration[]): Declaration[] {
  const reached = new Set(declarations.filter(({ name }) => name === root));
  for (const { source } of reached) {
    const names = new Set(source.replace(new RegExp(STRING, 'g'), '').match(/[\w$]+/g));
    for (const each of declarations) if (names.has(each.name)) reached.add(each);
  }
  return [...reached];
}
