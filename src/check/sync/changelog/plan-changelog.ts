import { bareName } from '../../../catalog/spawn-graph.ts';
import { unique } from '../../../core/collections.ts';
import { lazyRequire } from '../../../core/lazy-require.ts';
import type { Document } from '../../../core/markdown/document.ts';
import { codeSpan } from '../../../core/markdown/write.ts';
import { folderOf, nameOf } from '../../../core/paths.ts';
import { DocPlan } from '../doc-plan.ts';
import { canAppend, hasConflict } from '../layout/damage.ts';
import { type DocSection, endOfLastLine } from '../layout/outline.ts';
import type { Roster } from '../roster/roster.ts';
import { asText } from '../tables/columns.ts';
import { namesMentionedIn } from '../words.ts';
import { type Changelog, readChangelog, VERSION, versionOf } from './changelog.ts';
import { type Bump, bumpOf, reviseBody } from './draft-body.ts';
import { type Evidence, mergeNotes } from './merge.ts';
import { lineOf, type Note } from './note.ts';

const semver = lazyRequire<typeof import('semver')>('semver');

export interface DraftEntry {
  file: string;
  version: string;
  bump: Bump;
  /** Its lines, as Markdown. */
  changes: string[];
}

export interface ChangelogInput extends Omit<Evidence, 'committed'> {
  document: Document;
  /** The changelog as the last commit has it. */
  base: Document | undefined;
  roster: Roster;
  /** `YYYY-MM-DD`. */
  date: string;
}

/** Keeps one draft entry, above the newest release, true to everything since that release. */
export function planChangelog(input: ChangelogInput): { plan: DocPlan; entry?: DraftEntry } {
  const { document, base, roster, date } = input;
  const plan = new DocPlan(document);
  if (hasConflict(plan)) return { plan };
  const changelog = readChangelog(document);
  const { draft, release, lines } = changelog;
  const earlier = base && readChangelog(base);
  const committed =
    versionOf(earlier?.release) === versionOf(release) ? (earlier?.notes ?? []) : [];
  const isNews = newsTest(document, base ?? document, changelog);
  const news = (notes: readonly Note[]): Note[] =>
    notes
      .filter(isNews)
      .map((note) =>
        note.action === 'added' ? { ...note, summary: asText(note.summary, document.path) } : note,
      );
  // A changelog that no commit has yet starts from the files as they are.
  const fromGit = base ? news(input.fromGit) : [];
  const merge = (fromDocs: readonly Note[]): Note[] =>
    mergeNotes(changelog.notes, { committed, fromGit, fromDocs }, roster);

  reportDrift(plan, changelog, merge([]));
  const notes = merge(news(input.fromDocs));
  const depth = (draft ?? release)?.depth ?? 2;
  const revised = reviseBody(lines, notes, depth, plan.lineEnd);
  const bump = bumpOf(revised);
  const textOf = (all: typeof lines): string => all.map(({ text }) => text).join('');
  const isSame = textOf(revised) === textOf(lines);
  if (!bump) {
    if (draft && !isSame) removeDraft(plan, draft);
    return { plan };
  }
  const version = (isSame && versionOf(draft)) || nextVersion(changelog, bump);
  if (!isSame) writeDraft(plan, changelog, { version, date, depth, body: textOf(revised) });
  const changes = revised.flatMap(({ note }) => (note ? lineOf(note).slice(2) : []));
  return { plan, entry: { file: document.path, version, bump, changes } };
}

/** A change is no news if people have written about it since the last commit, or released it. */
function newsTest(
  document: Document,
  base: Document,
  { lines }: Changelog,
): (note: Note) => boolean {
  const linesOf = ({ text }: Document): string[] =>
    text.split(/[\r\n]+/).map((line) => line.trim());
  const own = lines.filter(({ note }) => note).map(({ text }) => text.trim());
  const known = new Set([...linesOf(base), ...own]);
  const written = linesOf(document).filter((line) => !known.has(line));
  const words = namesMentionedIn(written.join(' '));
  return ({ label }) =>
    !words.has(/SKILL\.md$/i.test(label) ? nameOf(folderOf(label)) : bareName(label));
}

function reportDrift(plan: DocPlan, { notes, draft, release }: Changelog, due: Note[]): void {
  const lacking = (these: Note[], those: Note[]): string[] => {
    const lines = new Set(those.map(lineOf));
    return these.filter((note) => !lines.has(lineOf(note))).map(({ label }) => label);
  };
  const offset = (draft ?? release)?.start ?? 0;
  for (const label of unique([...lacking(due, notes), ...lacking(notes, due)])) {
    const message = `The changelog does not say what became of ${codeSpan(label)}.`;
    plan.addDrift('draft revised', { offset, reference: label, message });
  }
}

/** A higher version that someone gave the draft by hand stays. */
function nextVersion({ release, draft, lines }: Changelog, bump: Bump): string {
  const { coerce, gt, inc } = semver();
  const after = (step: Bump): string => inc(coerce(versionOf(release)) ?? '0.0.0', step) ?? '';
  const given = coerce(versionOf(draft))?.version;
  const isChosen = given && given !== after(bumpOf(lines) ?? 'patch') && gt(given, after(bump));
  return isChosen ? given : after(bump);
}

function writeDraft(
  plan: DocPlan,
  { draft, release }: Changelog,
  { version, date, depth, body }: { version: string; date: string; depth: number; body: string },
): void {
  const { text } = plan.document;
  if (draft) {
    const heading = text
      .slice(draft.start, draft.headingEnd)
      .replace(VERSION, (whole, old: string) => whole.replace(old, version))
      .replace(/\d{4}-\d\d-\d\d/, date);
    plan.edits.push({ start: draft.start, end: draft.contentEnd, text: heading + body });
    return;
  }
  const entry = `${'#'.repeat(depth)} [${version}] - ${date} [DRAFT]${body.replace(/\r\n?/g, '\n')}`;
  if (release) {
    const isRuled = /\n---+\s*$/.test(text.slice(plan.document.bodyStart, release.start));
    plan.edit(release.start, release.start, `${entry}\n\n${isRuled ? '---\n\n' : ''}`);
  } else {
    const end = endOfLastLine(text, text.length);
    if (canAppend(plan, end)) plan.edit(end, end, end ? `\n\n${entry}` : `${entry}\n`);
  }
}

function removeDraft(plan: DocPlan, draft: DocSection): void {
  const { text } = plan.document;
  if (draft.end < text.length) plan.edit(draft.start, draft.end, '');
  else plan.edit(endOfLastLine(text, draft.start), draft.contentEnd, '');
}
