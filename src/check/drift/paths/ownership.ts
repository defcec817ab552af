import { unique } from '../../../core/collections.ts';
import { memoize } from '../../../core/memo.ts';
import { folderOf, isWithin } from '../../../core/paths.ts';
import { isShellLanguage } from '../../../core/shell/languages.ts';
import { isProgramSource } from '../code/source-files.ts';
import type { Scan } from '../context.ts';
import {
  addressesTheReader,
  fenceLanguage,
  marksAnExample,
  namesReadersProject,
} from '../docs/passage.ts';
import { isSample, isShippedPrompt } from '../docs/roles.ts';
import { objectName } from '../history/history.ts';
import { mentionedThen } from '../history/proof.ts';
import { type Renderer, rendererOf } from '../links/resolve.ts';
import { hasExtension } from '../references/paths.ts';
import { type ProvenPath, tailOf } from './missing-paths.ts';
import { isInEveryProject, neighboursOf } from './neighbours.ts';

/** Whose file a doc means. That this repo once had one of the same name may be chance. */
export type Owner = 'this repo' | 'unsure' | 'another project';

/**
 * The longer a path, the less likely it is that the reader's project has it too. A short one is
 * judged by who the doc is for, by the paths around it, and by when the doc began to name it.
 */
export async function ownersOf(scan: Scan, paths: readonly ProvenPath[]): Promise<Owner[]> {
  const owners = new Map<ProvenPath, Owner>();
  for (const each of paths) {
    const renderer =
      each.doc.role === 'guide' ? 'forge' : await rendererOf(scan.snapshot, each.doc.path);
    owners.set(each, byForm(each, renderer) ?? byNeighbours(scan, each, renderer !== 'forge'));
  }
  const unsure = paths.filter((each) => owners.get(each) === 'unsure');
  const short = new Set([
    ...unsure,
    ...paths.filter((each) => depthOf(each) <= 2 && each.doc.role !== 'guide'),
  ]);
  const fileNames = unique(unsure.map(({ written }) => tailOf(written)).filter(hasExtension));
  const [inCode, early] = await Promise.all([
    scan.code.wordsIn(scan.snapshot, fileNames),
    namedBeforeTheyExisted(scan, [...short]),
  ]);
  return paths.map((each) => {
    const owner = owners.get(each) ?? 'this repo';
    if (short.has(each) && early.has(each.proof.path)) return 'another project';
    if (owner !== 'unsure') return owner;
    // A program that still names the file deals with it in the projects of its users.
    if (inCode.has(tailOf(each.written)) || addressesTheReader(each.passage))
      return 'another project';
    return each.doc.role === 'guide' ? 'this repo' : 'unsure';
  });
}

/** What the path itself settles, with the place where it stands. */
function byForm(missing: ProvenPath, renderer: Renderer): Owner | undefined {
  const { doc, reference, written, proof, passage } = missing;
  if (written.startsWith('../')) return 'this repo';
  if (isInEveryProject(tailOf(written))) {
    const isOurs =
      doc.role === 'guide' && reference.setting !== 'fence' && !addressesTheReader(passage);
    return isOurs ? 'this repo' : 'another project';
  }
  // It is in a sample of a link.
  if (passage.before.endsWith('](')) return 'another project';
  if (renderer !== 'forge')
    return isManualsExample(missing, renderer) ? 'another project' : undefined;
  const isBesideDoc = proof.base !== '' && proof.base === folderOf(doc.path);
  return isBesideDoc || (depthOf(missing) > 2 && !isConventional(missing, false))
    ? 'this repo'
    : undefined;
}

/** A published manual shows its reader's code, output and routes, and does not speak of its own site's source. */
function isManualsExample(missing: ProvenPath, renderer: Renderer): boolean {
  const { doc, reference, written, proof } = missing;
  const siteFolder = typeof renderer === 'object' ? folderOf(renderer.config) : '';
  return (
    isSample(doc.path) ||
    written.startsWith('/') ||
    (reference.setting === 'fence' && !isShellLanguage(fenceLanguage(missing))) ||
    (proof.base !== '' &&
      (depthOf(missing) <= 2 || (siteFolder !== '' && isWithin(proof.base, siteFolder))))
  );
}

function byNeighbours(scan: Scan, missing: ProvenPath, isPublished: boolean): Owner {
  const { doc, reference, proof, passage } = missing;
  const { section, doc: all } = neighboursOf(scan, missing);
  const isAmongForeign = section.foreign > section.known;
  const isForUsers = isPublished || isShippedPrompt(doc.path);
  const isName = depthOf(missing) === 1 && reference.setting !== 'tree';

  if (isConventional(missing, isPublished)) {
    if (doc.role === 'guide' && !(isAmongForeign && section.foreign > 1))
      return isName && section.known === 0 ? 'unsure' : 'this repo';
    if (isAmongForeign) return 'another project';
    const isAmongOurs = section.known > 0 || (!isForUsers && all.known > all.foreign + 1);
    if (!isName && isAmongOurs && !(isForUsers && addressesTheReader(passage))) return 'this repo';
    if (all.foreign > all.known) return 'another project';
    if (isName || isForUsers || marksAnExample(passage)) return 'unsure';
    const namesAProject = /\b(you|project|repo\w*)\b/i.test(passage.before + passage.after);
    return namesAProject ? 'unsure' : 'this repo';
  }
  if (doc.role === 'guide') return 'this repo';
  if (depthOf(missing) > 2)
    return all.known === 0 && all.foreign > 0 ? 'another project' : 'this repo';
  // A tree's first line names the sample, and only by chance a folder near the doc.
  const isSampleName = reference.setting === 'tree' && proof.base !== '' && depthOf(missing) === 1;
  const isLoneCommand =
    isPublished && reference.setting === 'fence' && all.foreign > 0 && section.known === 0;
  if ((isAmongForeign && isForUsers) || isSampleName || isLoneCommand) return 'another project';
  return section.known === 0 && namesReadersProject(passage) ? 'unsure' : 'this repo';
}

function depthOf({ written }: ProvenPath): number {
  return tailOf(written).split('/').length;
}

/** Tools prescribe dot-folders and the names at a project's root, so all their users have those. */
function isConventional(missing: ProvenPath, isPublished: boolean): boolean {
  const { doc, written, proof } = missing;
  const tail = tailOf(written);
  if (tail.startsWith('.')) return !isWithin(doc.path, tail.split('/')[0] ?? '');
  if (depthOf(missing) > 1 || written.startsWith('/')) return false;
  return isPublished || (proof.base === '' && !isProgramSource(tail) && !written.startsWith('./'));
}

/** A name that was in use before the repo had such a file does not mean that file. */
async function namedBeforeTheyExisted(scan: Scan, paths: ProvenPath[]): Promise<Set<string>> {
  const arrivalOf = memoize((path: string) => scan.history.arrival(path));
  const arrivals = paths.flatMap((each) => {
    const arrival = arrivalOf(each.proof.path);
    return arrival ? [{ ...each, version: objectName(arrival.before, each.doc.path) }] : [];
  });
  return new Set((await mentionedThen(scan, 'early', arrivals)).map(({ proof }) => proof.path));
}
