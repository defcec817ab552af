import { unique } from '../../../core/collections.ts';
import { memoize } from '../../../core/memo.ts';
import { folderOf, isWithin, nameOf } from '../../../core/paths.ts';
import { type Doc, mentionsOf, type Scan } from '../context.ts';
import { endingWith } from '../file-names.ts';
import { objectName } from '../history/history.ts';
import { mentions } from '../history/proof.ts';
import { type Renderer, rendererOf } from '../links/resolve.ts';
import { addressesTheReader, fenceLanguage } from '../passage.ts';
import { isShellLanguage } from '../references/fences.ts';
import { sectionsOf } from '../references/outline.ts';
import { hasExtension } from '../references/paths.ts';
import type { PathReference } from '../references/reference.ts';
import { isPrompt, isSample } from '../roles.ts';
import { isProgramSource } from '../source-files.ts';
import { type ProvenPath, readingsOf, tailOf } from './missing-paths.ts';

/** Whose file a doc means. That this repo once had one of the same name may be chance. */
export type Owner = 'this repo' | 'unsure' | 'another project';

const IN_EVERY_PROJECT =
  /^((src|lib|app|bin|tests?|__tests__|spec|docs?|scripts|config|public|assets|examples|templates|\.(github(\/workflows)?|vscode|claude|cursor))|(src\/)?(index|main|app|server|config|setup)\.\w+|(package(-lock)?|tsconfig)\.json|(docker-)?compose\.ya?ml|requirements\.txt|pyproject\.toml|\w+file|\.env[\w.]*|[A-Z]+\.md)$/;

/** How many of the other paths in a passage this repo has had, and how many it never had. */
interface Company {
  known: number;
  foreign: number;
}

type CompanyCounter = (path: ProvenPath, scope: 'section' | 'doc') => Company;

/**
 * The longer a path, the less likely it is that the reader's project has it too. A short one is
 * judged by who the doc is for, by the paths around it, and by when the doc began to name it.
 */
export async function ownersOf(scan: Scan, paths: readonly ProvenPath[]): Promise<Owner[]> {
  const renderers = new Map<Doc, Renderer>();
  for (const doc of unique(paths.map(({ doc }) => doc)))
    renderers.set(doc, await rendererOf(scan.snapshot, doc.path));
  const companyOf = companyCounter(scan);
  const owners = paths.map((each) => {
    const renderer = renderers.get(each.doc) ?? 'forge';
    return byForm(each, renderer) ?? byCompany(each, renderer !== 'forge', companyOf);
  });

  const unsure = paths.filter((_, index) => owners[index] === 'unsure');
  const names = unsure.map(({ written }) => tailOf(written)).filter(hasExtension);
  const [inCode, early] = await Promise.all([
    scan.code.wordsIn(scan.snapshot, unique(names)),
    namedBeforeTheyExisted(
      scan,
      paths.filter(
        (each, index) =>
          owners[index] === 'unsure' || (depthOf(each) <= 2 && each.doc.role !== 'guide'),
      ),
    ),
  ]);
  return paths.map((each, index) => {
    const owner = owners[index] ?? 'this repo';
    if (early.has(each.proof.path))
      return each.doc.role === 'guide' && owner !== 'unsure' ? owner : 'another project';
    // A program that still names the file deals with it in the projects of its users.
    const isForeign = inCode.has(tailOf(each.written)) || addressesTheReader(each.passage);
    return owner === 'unsure' && isForeign ? 'another project' : owner;
  });
}

/** What the path itself settles, with the place where it stands. */
function byForm(missing: ProvenPath, renderer: Renderer): Owner | undefined {
  const { doc, reference, written, proof, passage } = missing;
  const tail = tailOf(written);
  if (written.startsWith('../')) return 'this repo';
  if (IN_EVERY_PROJECT.test(tail)) {
    const isOurs =
      doc.role === 'guide' && reference.setting !== 'fence' && !addressesTheReader(passage);
    return isOurs ? 'this repo' : 'another project';
  }
  // It is in a sample of a link.
  if (passage.before.endsWith('](')) return 'another project';
  const isPublished = renderer !== 'forge' && doc.role !== 'guide';
  if (!isPublished && proof.base !== '' && proof.base === folderOf(doc.path)) return 'this repo';
  // A manual's examples were made in some project, or at some time, of their own.
  if (isPublished && isSample(doc.path)) return 'another project';
  // Code and output that a manual shows are its reader's, and so is what lies beside its own pages.
  const isListing = reference.setting === 'fence' && !isShellLanguage(fenceLanguage(missing) ?? '');
  if (isPublished && (isListing || (proof.base !== '' && depthOf(missing) <= 2)))
    return 'another project';
  // On a site, a path from the root is a route, and the pages do not speak of the site's own source.
  const isOfSite =
    typeof renderer === 'object' &&
    proof.base !== '' &&
    isWithin(proof.base, folderOf(renderer.config));
  if (isPublished && (written.startsWith('/') || (isOfSite && folderOf(renderer.config) !== '')))
    return 'another project';
  return depthOf(missing) > 2 && !isPublished && !isConventional(missing, false)
    ? 'this repo'
    : undefined;
}

function byCompany(missing: ProvenPath, isPublished: boolean, companyOf: CompanyCounter): Owner {
  const { doc, reference, proof } = missing;
  const [near, all] = [companyOf(missing, 'section'), companyOf(missing, 'doc')];
  const isShared = isConventional(missing, isPublished);
  const isName = depthOf(missing) === 1 && reference.setting !== 'tree';
  if (doc.role === 'guide') return isShared && isName && near.known === 0 ? 'unsure' : 'this repo';

  const isForUsers = isPublished || isPrompt(doc.path);
  if (!isShared && depthOf(missing) > 2)
    return all.known === 0 && all.foreign > 0 ? 'another project' : 'this repo';
  if (near.foreign > near.known && (isShared || isForUsers)) return 'another project';
  // A tree's first line names the sample, and only by chance a folder near the doc.
  if (reference.setting === 'tree' && proof.base !== '' && depthOf(missing) === 1)
    return 'another project';
  if (isPublished && reference.setting === 'fence' && all.foreign > 0 && near.known === 0)
    return 'another project';
  if (!isShared)
    return hasExtension(reference.text) && addressesTheReader(missing.passage) && near.known === 0
      ? 'unsure'
      : 'this repo';
  if (isForUsers && addressesTheReader(missing.passage)) return 'unsure';
  if (!isName && (near.known > 0 || (!isForUsers && all.known > all.foreign + 1)))
    return 'this repo';
  return all.foreign > all.known ? 'another project' : 'unsure';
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

function companyCounter({ snapshot, history }: Scan): CompanyCounter {
  const pathsIn = memoize((doc: Doc) =>
    mentionsOf([doc], 'path').flatMap(({ reference }) => {
      const written = (reference.parent ?? '') + reference.text;
      const tail = tailOf(written);
      if (written.startsWith('/') || !(hasExtension(tail) || written.endsWith('/'))) return [];
      const isKnown =
        endingWith(snapshot, tail).length > 0 ||
        readingsOf(folderOf(doc.path), written).some(
          ({ path }) => history.removals(path).length > 0,
        );
      // That this repo has a `package.json` too says nothing.
      if (
        isKnown &&
        (IN_EVERY_PROJECT.test(tail) || !(tail.includes('/') || isProgramSource(tail)))
      )
        return [];
      return [{ reference, tail, isKnown }];
    }),
  );
  const sectionOf = (doc: Doc, { line }: PathReference): unknown =>
    sectionsOf(doc.facts).findLast((section) => section.line <= line);

  return ({ doc, reference, written }, scope) => {
    const section = sectionOf(doc, reference);
    const others = pathsIn(doc).filter(
      (other) =>
        nameOf(other.tail) !== nameOf(tailOf(written)) &&
        (scope === 'doc' || sectionOf(doc, other.reference) === section),
    );
    const count = (isKnown: boolean): number =>
      unique(others.filter((each) => each.isKnown === isKnown).map(({ tail }) => tail)).length;
    return { known: count(true), foreign: count(false) };
  };
}

/** A name that was in use before the repo had such a file does not mean that file. */
async function namedBeforeTheyExisted(
  { history, answers }: Scan,
  paths: readonly ProvenPath[],
): Promise<Set<string>> {
  const arrivalOf = memoize((path: string) => history.arrival(path));
  const questions = paths.flatMap((each) => {
    const arrival = arrivalOf(each.proof.path);
    return arrival ? [{ each, version: objectName(arrival.before, each.doc.path) }] : [];
  });
  const wasEarly = await answers.to(
    'early',
    questions,
    ({ each, version }) => [version, each.reference.text],
    async (open) => {
      const texts = await history.texts(open.map(({ version }) => version));
      return open.map(({ each, version }) =>
        mentions(texts.get(version) ?? '', each.reference.text),
      );
    },
  );
  return new Set(
    questions.filter((_, index) => wasEarly[index]).map(({ each }) => each.proof.path),
  );
}
