import { unique } from '../../core/collections.ts';
import { memoize } from '../../core/memo.ts';
import { folderOf, foldersAbove, joinPath, nameOf } from '../../core/paths.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { livingDocs, type Mention, mentionsOf, type Scan, sharedBy } from './context.ts';
import { endingWith } from './file-names.ts';
import type { Step } from './history/history.ts';
import { proven } from './history/proof.ts';
import { claimOf, type Passage, saysItIsGone, withPassages } from './passage.ts';
import type { PathReference } from './references/reference.ts';
import { isAgentMemory } from './roles.ts';

/** One thing that a written path may mean. */
export interface Reading {
  /** The folder that it is taken from. */
  base: string;
  path: string;
}

export interface MissingPath extends Mention<PathReference> {
  /** The whole path as the doc gives it, with a tree's folders. */
  written: string;
  readings: Reading[];
  passage: Passage;
  /** The reading that once held, and the step that ended it. */
  proof?: Reading & { step: Step };
}

export function isImport({ doc, reference }: Mention<PathReference>): boolean {
  return reference.at === true && reference.setting === 'prose' && isAgentMemory(doc.path);
}

/** A path in running text may start from the doc's folder, its package, or the root. */
export function readingsOf(docFolder: string, written: string): Reading[] {
  const bases = written.startsWith('/') ? [''] : [docFolder, ...foldersAbove(docFolder)];
  return (written.startsWith('../') ? [docFolder] : bases).flatMap((base) => {
    const path = joinPath(base, written.replace(/^\//, ''));
    return path ? [{ base, path }] : [];
  });
}

/** The paths that living docs name, that lead nowhere and that nothing excuses. */
export const missingPaths = sharedBy(async (scan: Scan): Promise<MissingPath[]> => {
  const { snapshot, history, repo } = scan;
  const deadReadings = memoize((key: string): Reading[] => {
    const [folder = '', written = ''] = key.split('\0');
    const readings = readingsOf(folder, written);
    // A bare name may mean a file of that name anywhere.
    const isBare = !written.replace(/\/$/, '').includes('/');
    const holds =
      readings.some(({ path }) => snapshot.exists(path)) ||
      (isBare && endingWith(snapshot, written).length > 0);
    return holds ? [] : readings;
  });
  const mentions = mentionsOf(livingDocs(scan), 'path').filter((mention) => !isImport(mention));
  const suspects = withoutTreeRoots(snapshot, mentions).flatMap((mention) => {
    const name = nameOf(mention.written.replace(/\/$/, ''));
    if (mention.doc.role !== 'guide' && !history.hasRemoved(name)) return [];
    const readings = deadReadings(`${folderOf(mention.doc.path)}\0${mention.written}`);
    const isOfInterest =
      mention.doc.role === 'guide' || readings.some(({ path }) => history.removals(path).length);
    const isSeen =
      readings.length > 0 && isOfInterest && !readings.some(({ path }) => snapshot.isOpaque(path));
    return isSeen ? [{ ...mention, readings }] : [];
  });

  const real = ({ path }: Reading): string => snapshot.realPath(path) ?? path;
  const ignored = await repo.ignored(
    unique(suspects.flatMap(({ readings }) => readings.map(real))),
  );
  const tracked = suspects.filter(
    ({ readings }) => !readings.some((each) => ignored.has(real(each))),
  );
  const missing: MissingPath[] = (await withPassages(scan, tracked)).filter(
    ({ passage }) => !saysItIsGone(passage),
  );

  const claims = missing.flatMap((each) =>
    each.readings
      .map((reading) => ({
        ...reading,
        each,
        doc: each.doc,
        text: claimOf(each),
        heldBefore: history.removals(reading.path),
      }))
      .filter(({ heldBefore }) => heldBefore.length > 0),
  );
  for (const { each, base, path, heldBefore } of await proven(scan, claims)) {
    each.proof ??= { base, path, step: heldBefore[0] as Step };
  }
  return missing;
});

/** A tree often starts with the project's own name, which is no folder in it. */
function withoutTreeRoots(
  snapshot: Snapshot,
  mentions: readonly Mention<PathReference>[],
): (Mention<PathReference> & { written: string })[] {
  const rootOf = ({ doc, reference }: Mention<PathReference>): string =>
    `${doc.path}\0${reference.parent?.split('/')[0]}`;
  const votes = new Map<string, number>();
  for (const mention of mentions) {
    const { parent, text } = mention.reference;
    if (!parent || !/^[^/]+\/$/.test(parent)) continue;
    const holds = (written: string): boolean =>
      readingsOf(folderOf(mention.doc.path), written).some(({ path }) => snapshot.exists(path));
    const isFolder = endingWith(snapshot, parent).length > 0;
    const vote = holds(text) && !holds(parent + text) ? 1 : isFolder ? -1 : -0.5;
    votes.set(rootOf(mention), (votes.get(rootOf(mention)) ?? -1) + vote);
  }
  return mentions.map((mention) => {
    const { parent = '', text } = mention.reference;
    const isOwnName = parent !== '' && (votes.get(rootOf(mention)) ?? 0) > 0;
    return { ...mention, written: (isOwnName ? parent.replace(/^[^/]*\//, '') : parent) + text };
  });
}
