import { compareText } from '../../core/collections.ts';
import { Document } from '../../core/markdown/document.ts';
import { codeSpan } from '../../core/markdown/write.ts';
import type { Change } from '../../core/repo/change.ts';
import type { Repo } from '../../core/repo/repo.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { notesOf } from './changelog/note.ts';
import { type DraftEntry, planChangelog } from './changelog/plan-changelog.ts';
import type { Context } from './context.ts';
import type { Override } from './database/overrides.ts';
import { readRecord } from './database/record.ts';
import { MermaidParser } from './diagrams/mermaid.ts';
import { type MemberChange, memberChanges } from './discovery/changes.ts';
import { departuresOf } from './discovery/history.ts';
import { Past } from './discovery/past.ts';
import type { DocPlan, Item } from './doc-plan.ts';
import { changelogPath, findManagedDocs, type ManagedDoc } from './layout/docs.ts';
import { homesOf, sectionsOf } from './layout/sections.ts';
import { planDoc } from './plan-doc.ts';
import { invalidFrontMatter } from './roster/front-matter.ts';
import type { Member } from './roster/member.ts';
import { type Roster, rosterOf } from './roster/roster.ts';
import { blankDoc, starterDocs } from './starter-docs.ts';

export interface PlanOptions {
  /** How `snapshot` differs from the last commit. */
  change?: Change;
  /** What the database says now. Default: what it was last recorded to say. */
  overrides?: Override[];
  /** `YYYY-MM-DD`, for the changelog. */
  date: string;
  /** Start the docs that are missing. */
  init?: boolean;
  redraw?: boolean;
  /** Neither search history nor run Mermaid: enough to tell what one change breaks. */
  quick?: boolean;
}

/** Everything that a sync would do. */
export interface Plan {
  roster: Roster;
  changes: MemberChange[];
  overrides: Override[];
  /** Empty when the repo has no workflow docs and no markers. */
  docs: DocPlan[];
  entry: DraftEntry | undefined;
  hasChangelog: boolean;
  /** What is left for people, besides each doc's own. */
  review: Item[];
}

export async function planSync(
  repo: Repo,
  snapshot: Snapshot,
  options: PlanOptions,
): Promise<Plan> {
  const { config } = repo;
  const { change, date, init = false, quick = false } = options;
  const overrides = options.overrides ?? (await readRecord(snapshot));
  const [found, departures, roster] = await Promise.all([
    findManagedDocs(config, snapshot),
    quick ? [] : departuresOf(repo),
    rosterOf(repo, snapshot, overrides),
  ]);
  const changes = change ? await changesOf(repo, change, roster, overrides) : [];
  const starters = init ? await starterDocs(config, snapshot, found, roster, date) : undefined;
  const docs = starters?.docs ?? found;
  const sections = sectionsOf(config, snapshot, docs);
  const homes = homesOf(roster.members, sections);
  // A doc that the config names is wanted. One of the standard ones may have been left out on purpose.
  const lacking = new Set([...homes.values()].map(({ doc }) => doc));
  const created = [...lacking]
    .filter((path) => (config.sync?.sections || (init && found.length)) && !snapshot.exists(path))
    .filter((path) => !docs.some(({ document }) => document.path === path))
    .map((path): ManagedDoc => ({ document: blankDoc(path), isWorkflowDoc: true }));

  const parser = new MermaidParser();
  const context: Context = {
    snapshot,
    roster,
    sections,
    homes,
    past: new Past(snapshot, roster, changes, departures),
    strikesRemovedRows: config.sync?.removedRows === 'strike',
    redraws: options.redraw ?? false,
    diagramProblem: async (code) => (quick ? undefined : parser.problemIn(code)),
  };
  const plans: DocPlan[] = [];
  try {
    for (const doc of [...docs, ...created]) plans.push(await planDoc(doc, context));
  } finally {
    await parser.close();
  }

  const isListed = (member: Member | undefined): boolean =>
    plans.some(({ listed }) => member && listed.has(member));
  const tracksSkills = roster.members.some((member) => member.kind === 'skill' && isListed(member));
  const isTracked = (member: Member | undefined): boolean =>
    tracksSkills || member?.kind !== 'skill';
  const tracked = changes.filter(({ before, after }) => isTracked(after ?? before));
  const review = [
    ...roster.members.filter(isTracked).flatMap(invalidFrontMatter),
    ...roster.members
      .filter((member) => !isListed(member))
      .flatMap((m) => unplaced(m, context, plans)),
  ];

  const path = changelogPath(config, snapshot);
  const document =
    starters?.changelog ??
    (path && (snapshot.exists(path) ? await snapshot.document(path) : blankDoc(path, 'Changelog')));
  const common = { roster, changes: tracked, overrides, review, hasChangelog: Boolean(document) };
  if (!(document instanceof Document) || plans.length === 0) {
    return { ...common, docs: plans, entry: undefined };
  }
  const { plan, entry } = planChangelog({
    document,
    roster,
    date,
    base: await change?.before.document(document.path),
    fromGit: tracked.flatMap(notesOf),
    fromDocs: plans.flatMap(({ notes }) => notes),
  });
  const all = [...plans, plan].sort((a, b) => compareText(a.document.path, b.document.path));
  return { ...common, docs: all, entry };
}

async function changesOf(
  repo: Repo,
  change: Change,
  roster: Roster,
  overrides: readonly Override[],
): Promise<MemberChange[]> {
  if (!change.paths.some((path) => /\.(md|json)$/i.test(path))) return [];
  return memberChanges(change, await rosterOf(repo, change.before, overrides), roster);
}

/** An agent or command that no doc lists, and that sync has no place for. */
function unplaced(member: Member, { homes, sections }: Context, plans: DocPlan[]): Item[] {
  const { kind, label, listed, paths } = member;
  const home = homes.get(member);
  if (!listed || !sections.some((section) => section.kind === kind)) return [];
  if (home && plans.some(({ document }) => document.path === home.doc)) return [];
  const problem = home
    ? `belongs in ${codeSpan(home.doc)}, which does not exist`
    : 'matches no section, and no doc lists it';
  const file = paths[0] ?? sections[0]?.doc ?? '';
  const message = `${codeSpan(label)} ${problem}.`;
  return [{ rule: 'sync-review', file, line: 1, column: 1, reference: label, message }];
}
