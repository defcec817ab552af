import { unique } from '../../../core/collections.ts';
import { memoize } from '../../../core/memo.ts';
import { folderOf, isWithin, nameOf } from '../../../core/paths.ts';
import { type Doc, mentionsOf, type Scan } from '../context.ts';
import { endingWith } from '../file-names.ts';
import { objectName } from '../history/history.ts';
import { mentions } from '../history/proof.ts';
import { rendererOf } from '../links/resolve.ts';
import { addressesTheReader } from '../passage.ts';
import { sectionsOf } from '../references/outline.ts';
import { hasExtension } from '../references/paths.ts';
import type { PathReference } from '../references/reference.ts';
import { isPrompt } from '../roles.ts';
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

/**
 * The longer a path, the less likely it is that the reader's project has it too. A short one is
 * judged by who the doc is for, by the paths around it, and by when the doc began to name it.
 */
export async function ownersOf(scan: Scan, paths: readonly ProvenPath[]): Promise<Owner[]> {
  const published = new Set<Doc>();
  for (const doc of unique(paths.map(({ doc }) => doc)))
    if ((await rendererOf(scan.snapshot, doc.path)) !== 'forge') published.add(doc);
  const companyOf = companyCounter(scan);
  const owners = paths.map((each) => byShape(each, published.has(each.doc), companyOf));

  const unsure = paths.filter((_, index) => owners[index] === 'unsure');
  const names = unsure.map(({ written }) => tailOf(written)).filter(hasExtension);
  const [inCode, early] = await Promise.all([
    scan.code.wordsIn(scan.snapshot, unique(names)),
    namedBeforeTheyExisted(scan, unsure),
  ]);
  return paths.map((each, index) => {
    const owner = owners[index] ?? 'this repo';
    // A program that still names the file deals with it in the projects of its users.
    const isForeign =
      inCode.has(tailOf(each.written)) || early.has(each) || addressesTheReader(each.passage);
    return owner === 'unsure' && isForeign ? 'another project' : owner;
  });
}

function byShape(
  missing: ProvenPath,
  isPublished: boolean,
  companyOf: (path: ProvenPath, scope: 'section' | 'doc') => Company,
): Owner {
  const { doc, reference, written, proof, passage } = missing;
  const tail = tailOf(written);
  const depth = tail.split('/').length;
  const isGuide = doc.role === 'guide';
  if (IN_EVERY_PROJECT.test(tail) && !written.startsWith('../'))
    return isGuide && reference.setting !== 'fence' && !addressesTheReader(passage)
      ? 'this repo'
      : 'another project';
  // A site's pages do not speak of the site's own source, and a path from the root is a route there.
  if (isPublished && written.startsWith('/')) return 'another project';
  const isFromOwnFolder = proof.base !== '' && proof.base === folderOf(doc.path);
  const isFromBetween = proof.base !== '' && !isFromOwnFolder;
  if (written.startsWith('../') || (isFromOwnFolder && !isPublished)) return 'this repo';

  // Tools prescribe these places, so every project that uses the tool has them.
  const isConventional = tail.startsWith('.')
    ? !isWithin(doc.path, tail.split('/')[0] ?? '')
    : depth === 1 &&
      !isProgramSource(tail) &&
      !/^\.?\//.test(written) &&
      (isPublished || !isFromBetween);
  if (depth > 2 && !isConventional && !(isPublished && isFromBetween)) return 'this repo';
  const near = companyOf(missing, 'section');
  if (isGuide) return isConventional && depth === 1 && near.known === 0 ? 'unsure' : 'this repo';

  const all = companyOf(missing, 'doc');
  const isForUsers = isPublished || isPrompt(doc.path);
  if (near.foreign > near.known && (isConventional || isForUsers)) return 'another project';
  if (reference.setting === 'tree' && isFromBetween && depth === 1) return 'another project';
  if (isPublished && (isFromBetween || reference.setting === 'fence') && all.foreign >= all.known)
    return all.foreign > 0 ? 'another project' : isFromBetween ? 'unsure' : 'this repo';
  if (!isConventional) return 'this repo';
  if (depth === 1 && reference.setting !== 'tree')
    return isForUsers && all.foreign > all.known ? 'another project' : 'unsure';
  if (near.known > 0 || (!isForUsers && all.known > all.foreign + 1)) return 'this repo';
  return isForUsers && all.foreign > all.known ? 'another project' : 'unsure';
}

function companyCounter({
  snapshot,
  history,
}: Scan): (path: ProvenPath, scope: 'section' | 'doc') => Company {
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

/** A doc that named a file before the repo had one did not mean that one. */
async function namedBeforeTheyExisted(
  { history, answers }: Scan,
  paths: readonly ProvenPath[],
): Promise<Set<ProvenPath>> {
  const questions = paths.flatMap((each) => {
    const arrival = history.events(each.proof.path).findLast(({ status }) => status === 'A')?.step;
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
  return new Set(questions.filter((_, index) => wasEarly[index]).map(({ each }) => each));
}
