import { isUtf8 } from 'node:buffer';
import { unique } from '../../core/collections.ts';
import { encodePath } from '../../core/markdown/links.ts';
import { folderOf, foldersAbove, isMarkdown, nameOf } from '../../core/paths.ts';
import type { Change } from '../../core/repo/change.ts';
import { isGuide } from './roles.ts';
import { PORT_FILE } from './rules/port-mismatch.ts';
import { familyOfFile } from './task-files.ts';

/** Past this, searching for each costs more than parsing every doc. */
const MAX_TERMS = 400;

/**
 * The docs that a change could break: those it touches, and those whose text has the name of
 * something it takes away. A search is far quicker than a parse, which is what makes a hook fast.
 */
export async function affectedDocs(
  change: Change,
  docs: readonly string[],
  removedWords: Iterable<string>,
  isWatched: (path: string) => boolean,
): Promise<string[]> {
  const { before, after, paths } = change;
  const changed = new Set(paths);
  const terms = unique([
    ...paths.filter((path) => before.entry(path)).flatMap((path) => termsFor(change, path)),
    ...[...removedWords].map((word) => word.replace(/^[$.]/, '')),
  ]);
  const changesMeaning = (path: string): boolean =>
    nameOf(path) === '.gitignore' ||
    [before, after].some((side) => side.symlinkTarget(path) !== undefined);
  if (terms.length > MAX_TERMS || paths.some(changesMeaning)) return [...docs];

  // Counts and ports depend on files that a guide does not name.
  const concernsGuides = paths.some(
    (path) =>
      !before.entry(path) ||
      !after.entry(path) ||
      PORT_FILE.test(nameOf(path)) ||
      isGuide(path, after),
  );
  const isConcerned = (path: string): boolean =>
    changed.has(path) || (concernsGuides && (isGuide(path, after) || isWatched(path)));
  const contents = await after.read(terms.length ? docs.filter((path) => !isConcerned(path)) : []);
  const asBytes = terms.map((term) =>
    Buffer.from(term)
      .toString('latin1')
      .replace(/[^\w\x80-\xff]/g, '\\$&'),
  );
  const pattern = new RegExp(asBytes.join('|'));
  const hasTerm = (bytes: Buffer | undefined): boolean =>
    bytes !== undefined &&
    (!isUtf8(bytes) || bytes.includes(0) || pattern.test(bytes.toString('latin1')));
  return docs.filter((path) => isConcerned(path) || hasTerm(contents.get(path)));
}

/** What a doc must contain to refer to a path that is changed or removed. */
function termsFor({ after }: Change, path: string): string[] {
  const name = nameOf(path);
  const stem = isMarkdown(path) ? name.replace(/\.\w+$/, '') : name;
  const isIndex = /^(readme|index)$/i.test(stem);
  const runners = familyOfFile(path) ? ['npm ', 'yarn ', 'bun ', 'make ', 'just '] : [];
  const names = after.entry(path)
    ? [
        `${name}#`,
        `${name}?`,
        `${name}@`,
        `${stem}#`,
        `${stem}/#`,
        `${stem}.html#`,
        ...(isIndex ? ['/#', `${nameOf(folderOf(path)) || '.'}#`] : []),
      ]
    : [
        stem,
        ...foldersAbove(path)
          .filter((folder) => !after.isFolder(folder))
          .map(nameOf),
      ];
  // A link may have any part of a name percent-encoded.
  const encoded = names.flatMap((each) =>
    /^[\w.#?@/-]*$/.test(each)
      ? []
      : [encodePath(each).replace(/%(23|3F|40)$/, ''), each.replaceAll(' ', '%20')],
  );
  return [...names, ...encoded, ...runners];
}
