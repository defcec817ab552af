import { unique } from '../../../core/collections.ts';
import { lettersOf } from '../../../core/generators/page-ids.ts';
import { encodePath } from '../../../core/markdown/links.ts';
import { folderOf, foldersAbove, isMarkdown, joinPath } from '../../../core/paths.ts';
import { nearest } from '../../../core/wording.ts';
import { type Drift, type DriftRule, placeOf, type Scan } from '../context.ts';
import { anchorLosses, headingsIn } from '../history/headings.ts';
import { evidenceOf } from '../history/history.ts';
import { type AnchorLink, type DeadAnchor, deadAnchors } from '../links/anchors.ts';
import { type Doubt, type Doubted, lowerDoubted } from '../links/doubt.ts';
import { type ResolvedLink, resolvedLinks } from '../links/resolve.ts';
import { isBorrowed, withPassages } from '../passage.ts';

const LINES = /^L(\d+)(?:C\d+)?(?:-L?(\d+)(?:C\d+)?)?$/;
/** A browser or the forge provides these; the rest are routes and placeholders. */
const ALWAYS_THERE =
  /^(top|readme|readme-ov-file)$|^(:~:|[/!]|(user-content-)?fn(ref)?[-:])|[{}$<>]/;
const NAVIGATION_FILE =
  /(^|\/)(docs?|site|website)\/_?(manifest|nav(igation)?|sidebars?|toc)\.(json|ya?ml)$/;

export const brokenAnchor: DriftRule = {
  id: 'broken-anchor',
  severity: 'error',
  why: "A link's `#fragment` is no heading, id or line of its target. Headings get their ids as the docs generator makes them, or else as GitHub does.",
  async check(scan) {
    const links = (await resolvedLinks(scan)).flatMap((link) => {
      const file = link.fragment && !ALWAYS_THERE.test(link.fragment) && fileOf(scan, link);
      return file ? [{ ...link, file }] : [];
    });
    const toLines = links.filter(({ fragment }) => LINES.test(fragment));
    const toHeadings = links.filter(
      ({ fragment, file }) => !LINES.test(fragment) && isMarkdown(file),
    );
    return [...(await missingLines(scan, toLines)), ...(await missingHeadings(scan, toHeadings))];
  },
};

/** A link to a folder shows its README. */
function fileOf({ snapshot }: Scan, { files: [found], isGuess }: ResolvedLink): string | undefined {
  if (found === undefined || isGuess) return undefined;
  const real = snapshot.realPath(found) ?? found;
  const file = snapshot.isFolder(real) ? joinPath(real, 'README.md') : real;
  return file !== undefined && snapshot.isFile(file) ? file : undefined;
}

async function missingLines({ snapshot }: Scan, links: AnchorLink[]): Promise<Drift[]> {
  const documents = await snapshot.documents(unique(links.map(({ file }) => file)));
  const lengths = new Map(documents.map(({ path, lineCount }) => [path, lineCount]));
  return links.flatMap((link) => {
    const [, first, last] = LINES.exec(link.fragment) ?? [];
    const length = lengths.get(link.file) ?? Number.POSITIVE_INFINITY;
    if (Number(last ?? first) <= length) return [];
    const message = `${link.file} ends at line ${length}.`;
    return [
      { ...placeOf(link), message, hint: 'Point at the right lines, or link to a fixed commit.' },
    ];
  });
}

async function missingHeadings(scan: Scan, links: AnchorLink[]): Promise<Drift[]> {
  const { snapshot, settings } = scan;
  const unplaced = await withPassages(scan, await deadAnchors(scan, links));
  if (unplaced.length === 0) return [];
  const documents = await snapshot.documents(unique(unplaced.map(({ file }) => file)));
  const pages = new Map(documents.map((page) => [page.path, page]));
  const routes = await hashRoutes(scan);
  const dead = unplaced.flatMap((link) => {
    const page = pages.get(link.file);
    return page && !(link.path === '' && routes.has(link.id)) ? [{ ...link, page }] : [];
  });
  const losses = await anchorLosses(scan, dead);
  const inCode = await scan.code.wordsIn(
    snapshot,
    unique(dead.flatMap(({ id, macros }) => (macros.length ? wordsOf(id) : []))),
  );

  const found = dead.flatMap((link, index): Doubted[] => {
    const { doc, file, id, page, syntax, reference, passage } = link;
    const lost = losses[index];
    const setting = settings.linkChecking(doc.path);
    const isSilent =
      setting === 'proven' || isBorrowed(passage) || (doc.role === 'template' && !setting);
    if (!lost && isSilent) return [];
    const { ids, explicit } = headingsIn(syntax)(page);
    const unnumbered = (each: string): string => lettersOf(each.replace(/^[\d._-]+(?=\D)/, ''));
    const alike = unique([...ids, ...explicit]).filter(
      (each) => each && unnumbered(each) === unnumbered(id),
    );
    const successor = (alike.length === 1 ? alike[0] : undefined) ?? lost?.successor;
    const guess = successor ? undefined : nearest(id, ids);
    const isSure = setting === 'strict' || (lost && !lost.gainedIncludes) || alike.length > 0;
    return [
      {
        ...placeOf(link),
        message: `${file === doc.path ? 'This doc' : file} ${lost ? 'no longer has a' : 'has no'} heading or anchor #${link.fragment}.`,
        hint: successor
          ? undefined
          : guess
            ? `Did you mean #${guess}?`
            : 'Point at a heading that exists.',
        evidence: evidenceOf(lost?.step),
        fix: successor
          ? {
              replacement: `${reference.text.split('#')[0]}#${successor.replace(/[\s()"<>]|\uFE0F/g, encodePath)}`,
            }
          : undefined,
        doubt: isSure ? undefined : macroDoubt(link, inCode),
      },
    ];
  });
  return lowerDoubted(found);
}

/** A macro can only write what it finds somewhere, so the words of the id in the code explain it. */
function macroDoubt({ doc, id, macros }: DeadAnchor, inCode: Set<string>): Doubt | undefined {
  const possible = macros.filter(({ idPrefix = '' }) => id.startsWith(idPrefix));
  if (possible.length === 0) return undefined;
  const [top = ''] = foldersAbove(doc.path).slice(-2);
  return {
    group: `macro ${top}`,
    place: folderOf(doc.path) ? top : doc.path,
    reason: 'part of that page is written when the site is built',
    isExplained:
      possible.some(({ idPrefix }) => idPrefix) || wordsOf(id).some((word) => inCode.has(word)),
  };
}

function wordsOf(id: string): string[] {
  return id.match(/[a-z][a-z0-9]{2,}/gi) ?? [];
}

/** A single-page docs site gives each page an id in its navigation file, and links to it as `#id`. */
async function hashRoutes({ snapshot }: Scan): Promise<Set<string | undefined>> {
  const files = await snapshot.documents(
    snapshot.paths.filter((path) => NAVIGATION_FILE.test(path)),
  );
  return new Set(
    files.flatMap(({ text }) =>
      [...text.matchAll(/\bid"?: *["']?([\w./-]+)/g)].map(([, id]) => id),
    ),
  );
}
