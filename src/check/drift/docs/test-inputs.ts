import { unique } from '../../../core/collections.ts';
import { memoize } from '../../../core/memo.ts';
import {
  folderOf,
  foldersAbove,
  inside,
  isMarkdown,
  nameOf,
  relativePath,
  withoutExtension,
} from '../../../core/paths.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';
import { isProgramSource } from '../code/source-files.ts';
import { isPackageFile } from './roles.ts';

/** As test runners name their folders and files. */
const TEST_FOLDER =
  /^_*(tests?|testsuite|e2e)_*$|[-_.]tests?$|^(mdtest|test[-_]?(cases|files|resources))$/i;
const TEST_FILE = /[._-](test|spec)s?\.\w+$|^test_|Tests?\.\w+$/;
/** What a program is expected to make of the file with the same stem. */
const EXPECTED_OUTPUT =
  /\.(snap|golden|expected|out|stdout|stderr)(\.\w+)?$|[._-](expected|output)\.\w+$/;
/** Written for people, as a README or a TESTING.md is. These two names are formats that programs read. */
const FOR_PEOPLE = /^(?!SUMMARY\.|SKILL\.)([Rr]eadme|[A-Z][A-Z\d_-]+)(\.[\w-]+)?\.\w+$/;

/**
 * The Markdown files that a test suite feeds to a program. They are often broken on purpose. Among
 * the tests, a doc is a file that is named as one, or that a README above it links to.
 */
export async function testInputsAmong(
  snapshot: Snapshot,
  docs: readonly string[],
): Promise<Set<string>> {
  const filesAt = memoize((folder: string) =>
    snapshot.filesIn(folder).filter((path) => folderOf(path) === folder),
  );
  const holdsOnlyTests = memoize((folder: string): boolean => {
    const code = filesAt(folder).filter(isProgramSource).map(nameOf);
    return code.length > 0 && code.every((name) => TEST_FILE.test(name));
  });
  // Only a folder with such a file, anywhere, is worth a look.
  const withTests = new Set(
    snapshot.paths
      .filter((path) => TEST_FILE.test(nameOf(path)) && isProgramSource(path))
      .map(folderOf),
  );
  const withOutput = new Set(
    snapshot.paths
      .filter((path) => EXPECTED_OUTPUT.test(path))
      .map((path) => path.replace(EXPECTED_OUTPUT, '')),
  );
  const suiteOf = memoize((folder: string): string | undefined => {
    if (folder === '') return undefined;
    const isSuite =
      (TEST_FOLDER.test(nameOf(folder)) && mayBeSuite(snapshot, folder)) ||
      (withTests.has(folder) && holdsOnlyTests(folder) && !holdsDocs(folder, filesAt(folder)));
    return suiteOf(folderOf(folder)) ?? (isSuite ? folder : undefined);
  });
  const hasOutput = (path: string): boolean =>
    withOutput.has(path) ||
    (!FOR_PEOPLE.test(nameOf(path)) &&
      !/(^|\/)(docs?|site|content)\//.test(path) &&
      folderOf(path) !== '' &&
      snapshot.isFile(path.replace(/\.\w+$/, '.html'))) ||
    withOutput.has(withoutExtension(path)) ||
    (EXPECTED_OUTPUT.test(path) && snapshot.isFile(path.replace(EXPECTED_OUTPUT, '.md')));

  const suspects = docs.filter((path) => {
    const suite = suiteOf(folderOf(path));
    if (suite === undefined) return hasOutput(path);
    return !FOR_PEOPLE.test(nameOf(path)) || isSampleProject(snapshot, path, suite);
  });
  const readmesAbove = (path: string): string[] =>
    foldersAbove(path)
      .flatMap((folder) =>
        ['README.md', 'CONTRIBUTING.md', 'AGENTS.md'].map((name) => inside(folder, name)),
      )
      .filter((readme) => !suspects.includes(readme));
  const readmes = await snapshot.documents(unique(suspects.flatMap(readmesAbove)));
  const isLinked = (path: string): boolean =>
    readmes.some(({ path: from, text }) => {
      const relative = relativePath(folderOf(from), path);
      return text.includes(`](${relative}`) || text.includes(`](./${relative}`);
    });
  return new Set(suspects.filter((path) => !isLinked(path)));
}

/** Docs and skills may have a test of their own beside them. */
function holdsDocs(folder: string, files: readonly string[]): boolean {
  return /^docs?$/.test(nameOf(folder)) || files.some((path) => nameOf(path) === 'SKILL.md');
}

/** Deep in a suite, a README among other Markdown is one more file of the project under test. */
function isSampleProject(snapshot: Snapshot, path: string, suite: string): boolean {
  const depth = path.slice(suite.length).split('/').length - 2;
  return (
    depth > 1 &&
    snapshot
      .filesIn(folderOf(path))
      .some((other) => isMarkdown(other) && !FOR_PEOPLE.test(nameOf(other))) &&
    !snapshot.filesIn(folderOf(path)).some((other) => TEST_FILE.test(nameOf(other)))
  );
}

/** A chapter on testing is in a folder of that name too, but has no code, and is not beside any. */
function mayBeSuite(snapshot: Snapshot, folder: string): boolean {
  if (/(^|\/)(docs?|content|skills|agents|commands|templates)\//.test(folder))
    return snapshot
      .filesIn(folder)
      .some((path) => TEST_FILE.test(nameOf(path)) && isProgramSource(path));
  return (
    folderOf(folder) === '' ||
    foldersAbove(folder)
      .slice(0, 2)
      .some((above) =>
        snapshot.filesIn(above).some((path) => isProgramSource(path) || isPackageFile(path)),
      )
  );
}
