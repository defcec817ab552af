import { unique } from '../../../core/collections.ts';
import type { Anchors } from '../../../core/markdown/anchors.ts';
import { isMarkdown, joinPath } from '../../../core/paths.ts';
import { nearest } from '../../../core/wording.ts';
import { type Drift, type DriftRule, placeOf, type Scan } from '../context.ts';
import { anchorLosses, hasAnchor } from '../history/headings.ts';
import { evidenceOf } from '../history/history.ts';
import { hashRoutes, isGenerated, type LocalLink, localLinks } from '../links.ts';
import { isBorrowed, withPassages } from '../passage.ts';
import { anchorsIn } from '../references/outline.ts';

const LINES = /^L(\d+)(?:C\d+)?(?:-L?(\d+)(?:C\d+)?)?$/;
/** A browser or the forge provides these; the rest are routes and placeholders. */
const ALWAYS_THERE =
  /^(top|readme|readme-ov-file)$|^(:~:|[/!]|(user-content-)?fn(ref)?[-:])|[{}$<>]/;

export const brokenAnchor: DriftRule = {
  id: 'broken-anchor',
  severity: 'error',
  why: "A link's `#fragment` is no heading (by GitHub's slugs), HTML `id` or `name`, `{#id}`, or line of its target.",
  async check(scan) {
    const links = localLinks(scan).flatMap((link) => {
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

type FileLink = LocalLink & { file: string };

/** A link to a folder shows its README. A route from the site's root may match several files. */
function fileOf({ snapshot }: Scan, { found, target, path }: LocalLink): string | undefined {
  if (found === undefined || (path.startsWith('/') && found !== target)) return undefined;
  const real = snapshot.realPath(found) ?? found;
  const file = snapshot.isFolder(real) ? joinPath(real, 'README.md') : real;
  return file !== undefined && snapshot.isFile(file) ? file : undefined;
}

async function missingLines({ snapshot }: Scan, links: FileLink[]): Promise<Drift[]> {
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

async function missingHeadings(scan: Scan, links: FileLink[]): Promise<Drift[]> {
  const { snapshot, library } = scan;
  const targets = await library.load(snapshot, unique(links.map(({ file }) => file)));
  const dead = links.flatMap((link) => {
    const facts = targets.get(link.file);
    const id = link.fragment.toLowerCase().replace(/^user-content-/, '');
    const anchors = facts && anchorsIn(facts);
    if (!anchors || hasAnchor(anchors, id)) return [];
    // Each generator has its own way with punctuation.
    const alike = similarAnchors(anchors, id, lettersOf);
    return alike.length && isGenerated(snapshot, link.file)
      ? []
      : [{ ...link, id, facts, anchors }];
  });
  const placed = await withPassages(scan, dead);
  const losses = await anchorLosses(scan, placed);
  const routes = dead.length ? await hashRoutes(scan) : new Set();

  return placed.flatMap((link, index) => {
    const { doc, file, id, facts, anchors, reference, passage } = link;
    if (link.path === '' && routes.has(id)) return [];
    const lost = losses[index];
    if (!lost && (facts.includes || doc.role === 'template' || isBorrowed(passage))) return [];
    const alike = similarAnchors(anchors, id, (each) =>
      lettersOf(each.replace(/^[\d.-]+(?=\D)/, '')),
    );
    const successor = (alike.length === 1 ? alike[0] : undefined) ?? lost?.successor;
    const guess = successor ? undefined : nearest(id, anchors.headings);
    return {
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
            replacement: `${reference.text.split('#')[0]}#${successor.replace(/[\s()]|\uFE0F/g, encodeURIComponent)}`,
          }
        : undefined,
    };
  });
}

function similarAnchors(
  { headings, explicit }: Anchors,
  id: string,
  keyOf: (id: string) => string,
): string[] {
  return unique([...headings, ...explicit]).filter((each) => keyOf(each) === keyOf(id));
}

function lettersOf(id: string): string {
  return id
    .normalize('NFD')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, '');
}
