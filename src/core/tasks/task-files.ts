import { parseJson } from '../json.ts';
import { nameOf } from '../paths.ts';
import { recordOf } from '../values.ts';
import { rulesIn } from './makefile.ts';

export type Runner = 'npm' | 'pnpm' | 'yarn' | 'bun' | 'make' | 'just';
export type Family = 'package' | 'make' | 'just';

/** A `package.json`, a Makefile or a justfile. */
export interface TaskFile {
  /** Name to what it runs. */
  tasks: Map<string, string>;
  /** It has tasks that cannot be listed: pattern rules, or files that it includes. */
  open: boolean;
  packageName?: string | undefined;
  dependencies: string[];
}

export function familyOfRunner(runner: Runner): Family {
  return runner === 'make' || runner === 'just' ? runner : 'package';
}

export function familyOfFile(path: string): Family | undefined {
  const name = nameOf(path);
  if (name === 'package.json') return 'package';
  if (/^(GNUm|[Mm])akefile$|\.mk$/.test(name)) return 'make';
  return /^\.?justfile$|\.just$/i.test(name) ? 'just' : undefined;
}

export function readTaskFile(family: Family, text: string): TaskFile {
  if (family === 'package') return readPackage(text);
  const tasks = rulesIn(family, text).flatMap(({ names, body }) =>
    names.map((name): [string, string] => [name, body.trim()]),
  );
  const isComputed = tasks.some(([name]) =>
    /^%$|^[^.]*%[^.]*$|^\$[({]\w+[)}]$|^\.DEFAULT$/.test(name),
  );
  const open = isComputed || /^(-?include|import|mod)\??\s|\$\(eval/m.test(text);
  return { tasks: new Map(tasks), open, dependencies: [] };
}

/** Whether every command that worked with the earlier file works with the later one. */
export function keepsAll(earlier: TaskFile, later: TaskFile): boolean {
  return (
    earlier.open === later.open &&
    earlier.packageName === later.packageName &&
    [...earlier.tasks.keys()].every((name) => later.tasks.has(name)) &&
    earlier.dependencies.every((name) => later.dependencies.includes(name))
  );
}

function readPackage(text: string): TaskFile {
  const { value, error } = parseJson(text);
  const manifest = recordOf(value);
  const entriesOf = (key: string): [string, string][] =>
    Object.entries(recordOf(manifest[key])).map(([name, run]) => [name, String(run)]);
  return {
    tasks: new Map(entriesOf('scripts')),
    open: error !== undefined,
    packageName: typeof manifest.name === 'string' ? manifest.name : undefined,
    dependencies: ['dependencies', 'devDependencies'].flatMap(entriesOf).map(([name]) => name),
  };
}
