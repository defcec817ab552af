import { existsSync, realpathSync, statSync } from 'node:fs';
import { join, relative, resolve, sep } from 'node:path';
import picomatch from 'picomatch';
import { SkilldocsError } from '../../../core/errors.ts';
import { isWithin } from '../../../core/paths.ts';
import { filesUnder } from '../disk.ts';
import { kindsAt } from '../pages/knowledge-base.ts';
import { inNamespace, type Topology } from '../topology.ts';

const DOCUMENT = /\.(md|mdx|markdown|txt|rst|adoc|pdf|docx|x?html?|ya?ml|json|jsonl)$/i;

/** From the root, with `/`. It starts with `../` for a file outside. */
export function pathFrom(root: string, file: string): string {
  return relative(root, file).replaceAll(sep, '/');
}

/** The documents that a file, folder or glob names, as absolute paths. */
export function filesOf(
  root: string,
  topology: Topology,
  target: string,
  recursive: boolean,
): string[] {
  const locate = (path: string): string | undefined => {
    const found = [resolve(path), resolve(root, path)].find((each) => existsSync(each));
    return found && realpathSync(found);
  };
  const named = locate(target);
  if (named && !statSync(named).isDirectory()) return [named];
  const { base, glob, isGlob } = picomatch.scan(target.replaceAll(sep, '/'));
  const folder = named ?? (isGlob ? locate(base) : undefined);
  if (!folder)
    throw new SkilldocsError(`"${target}" does not exist.`, 'Give a file, a folder or a URL.');

  const matches = named ? () => true : picomatch(glob);
  // The base must not feed on itself, though its raw sources may be asked for by name.
  const own = [topology.rawSources, inNamespace(topology, 'tasks')].filter(
    (each) => !isWithin(pathFrom(root, folder), each),
  );
  const isOwn = (path: string): boolean =>
    !path.startsWith('../') &&
    (path === topology.log ||
      kindsAt(topology, path).length > 0 ||
      own.some((each) => isWithin(path, each)));
  const files = filesUnder(folder, recursive || !named)
    .filter((path) => DOCUMENT.test(path) && matches(path))
    .map((path) => join(folder, path))
    .filter((file) => !isOwn(pathFrom(root, file)));
  if (files.length > 0) return files;
  throw new SkilldocsError(
    `"${target}" holds no documents.`,
    named && !recursive
      ? 'Add --recursive to look in its folders.'
      : 'Markdown, text, PDF, Word, HTML, YAML and JSON files are read.',
  );
}
