import { headingsOf } from '../../../core/markdown/outline.ts';
import { shorten } from '../../../core/wording.ts';
import { bareTitle } from '../reading/sentences.ts';
import type { Source } from '../sources/source.ts';

export type SourceType = 'paper' | 'spec' | 'docs' | 'repo' | 'blog' | 'issue' | 'stub' | 'other';
export type Grade = 'A' | 'B' | 'C' | 'D' | 'unassessed';

export type Assessment = { source_type: SourceType; grade: Grade; grade_basis: string };

/** A grade tells what kind of source this is, by marks that it bears. It is no judgement of its content. */
export function assess(source: Source, known?: SourceType): Assessment {
  const [type, grade, basis] = classify(source, known === 'paper');
  return known === 'issue' || (known === 'stub' && type !== 'repo')
    ? { source_type: known, grade: 'unassessed', grade_basis: 'a brief, which names no source' }
    : { source_type: type, grade, grade_basis: basis };
}

function classify(source: Source, isKnownPaper: boolean): [SourceType, Grade, string] {
  const { meta, title, document, label } = source;
  const start = document.body.slice(0, 5000);
  const headings = headingsOf(document).map((heading) => bareTitle(heading.title));
  const has = (name: string): boolean =>
    new RegExp(`^[#*\\d. ]*(${name})\\b[*.: ]*($|[—-])`, 'im').test(document.body);
  const place = source.url ? new URL(source.url) : undefined;

  const isStandard = /\bRequest for Comments:|^Request for Comments|W3C Recommendation/m.test(
    start,
  );
  if (isKnownPaper || (has('abstract') && has('references|bibliography') && !isStandard)) {
    if (
      /arxiv|biorxiv|medrxiv|ssrn|preprint/i.test(
        `${place?.host} ${meta.get('citation_journal_title')}`,
      ) ||
      /\barXiv:\d|\bpreprint\b/i.test(start)
    )
      return ['paper', 'B', 'a preprint'];
    const venue =
      (meta.get('citation_journal_title') ?? meta.get('citation_conference_title'))?.[0] ??
      /^\W*((In )?Proceedings of|Published (in|as a conference paper at)|Journal of|(ACM|IEEE) Transactions on) [^.\n]+/m.exec(
        start,
      )?.[0];
    return venue
      ? ['paper', 'A', `a paper with a venue: ${shorten(venue, 100)}`]
      : ['paper', 'B', 'a paper with no sign of peer review'];
  }
  if (/Category: Standards Track|\bW3C Recommendation\b|\bINTERNATIONAL STANDARD\b/.test(start))
    return ['spec', 'A', 'a published standard'];
  if (
    /\bspecification\b|^RFC ?\d/i.test(title) ||
    /\b[Tt]his specification\b|Request for Comments:/.test(start)
  )
    return ['spec', 'B', 'a specification'];
  if (
    /(^|[/.])(blogs?|news|posts?|medium|substack)[/.]/.test(label) ||
    meta.has('article:published_time')
  )
    return ['blog', 'D', 'a blog post or a news item'];
  if (
    /(^|\/)readme\b/i.test(label) ||
    /^(github\.com|gitlab\.com|codeberg\.org)\/[^/]+\/[^/]+\/?$/.test(
      `${place?.host}${place?.pathname}`,
    )
  )
    return ['repo', 'C', "a project's account of itself"];
  if (
    (place && /(^|[/.])(docs?|documentation|manual|readthedocs)[/.]/.test(label)) ||
    /\b(manual|documentation|user guide)\b/i.test(`${title} ${headings[0]}`) ||
    /\bThis manual\b/.test(start)
  )
    return ['docs', 'C', 'product documentation'];
  return ['other', 'unassessed', 'nothing shows what kind of source it is'];
}
