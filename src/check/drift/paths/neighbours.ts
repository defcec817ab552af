import { unique } from '../../../core/collections.ts';
import { sharedBy } from '../../../core/memo.ts';
import { folderOf, nameOf } from '../../../core/paths.ts';
import { isProgramSource } from '../code/source-files.ts';
import { type Doc, mentionsOf, type Scan } from '../context.ts';
import { hasExtension } from '../references/paths.ts';
import { sectionsOf } from '../references/reference.ts';
import { endingWith } from './file-names.ts';
import { type MissingPath, readingsOf, tailOf } from './missing-paths.ts';

const IN_EVERY_PROJECT =
  /^((src|lib|app|bin|tests?|__tests__|spec|docs?|scripts|config|public|assets|examples|templates|\.(github(\/workflows)?|vscode|claude|cursor))|(src\/)?(index|main|app|server|config|setup)\.\w+|(package(-lock)?|tsconfig)\.json|(docker-)?compose\.ya?ml|requirements\.txt|pyproject\.toml|\w+file|\.env[\w.]*|\.?venv|[A-Z]+\.md)$/;

/** How many of the other paths in a passage this repo has had, and how many it never had. */
export interface Neighbours {
  known: number;
  foreign: number;
}

export function isInEveryProject(path: string): boolean {
  return IN_EVERY_PROJECT.test(path);
}

export function neighboursOf(
  scan: Scan,
  { doc, reference, written }: MissingPath,
): Record<'section' | 'doc', Neighbours> {
  const sectionOf = (line: number): unknown =>
    sectionsOf(doc.facts).findLast((section) => section.line <= line);
  const others = distinctivePaths(scan)(doc).filter(
    ({ tail }) => nameOf(tail) !== nameOf(tailOf(written)),
  );
  const count = (paths: typeof others): Neighbours => {
    const distinct = (isKnown: boolean): number =>
      unique(paths.filter((each) => each.isKnown === isKnown).map(({ tail }) => tail)).length;
    return { known: distinct(true), foreign: distinct(false) };
  };
  const section = sectionOf(reference.line);
  return {
    section: count(others.filter(({ line }) => sectionOf(line) === section)),
    doc: count(others),
  };
}

/** The paths in a doc that show whose project it speaks of. That this repo has a `package.json` too does not. */
const distinctivePaths = sharedBy(({ snapshot, history }: Scan) =>
  sharedBy((doc: Doc) =>
    mentionsOf([doc], 'path').flatMap(({ reference: { parent = '', text, line } }) => {
      const [written, tail] = [parent + text, tailOf(parent + text)];
      const isPath = !written.startsWith('/') && (hasExtension(tail) || written.endsWith('/'));
      if (!isPath || isInEveryProject(tail)) return [];
      const isKnown =
        endingWith(snapshot, tail).length > 0 ||
        readingsOf(folderOf(doc.path), written).some(
          ({ path }) => history.removals(path).length > 0,
        );
      return isKnown && !tail.includes('/') && !isProgramSource(tail)
        ? []
        : [{ line, tail, isKnown }];
    }),
  ),
);
