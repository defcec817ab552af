import type { Config } from '../../../core/config/schema.ts';
import type { Document } from '../../../core/markdown/document.ts';
import { globMatcher } from '../../../core/paths.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';
import { type Member, memberMatcher } from '../roster/member.ts';
import type { Roster } from '../roster/roster.ts';
import { namesMentionedIn } from '../words.ts';
import { configuredPath, type ManagedDoc, WORKFLOW_FOLDER } from './docs.ts';
import { bestTitled } from './headings.ts';
import { Outline } from './outline.ts';

/** Where the agents or commands that match some patterns are documented. */
export interface Section {
  doc: string;
  heading: string;
  kind: 'agent' | 'command';
  patterns: string[];
}

const COMMANDS_HEADING = 'Commands Overview';
export const OVERVIEW_DOC = `${WORKFLOW_FOLDER}/README.md`;

const STANDARD_AGENT_SECTIONS = [
  ['pm-*', 'phases.md', 'Phase 2: PM Story Generation'],
  ['elab-*', 'phases.md', 'Phase 3: QA Elaboration'],
  ['dev-*', 'phases.md', 'Phase 4: Dev Implementation'],
  ['code-review-*', 'phases.md', 'Phase 5: Code Review'],
  ['qa-*', 'phases.md', 'Phase 6/7: QA Verification'],
  ['architect-*', 'agent-system.md', 'Architecture Agents'],
  ['workflow-*', 'orchestration.md', 'Cross-Cutting Concerns'],
] as const;

export function sectionsOf(
  config: Config,
  snapshot: Snapshot,
  docs: ManagedDoc[],
  roster: Roster,
): Section[] {
  const isIgnored = globMatcher(config.ignore);
  const configured = config.sync?.sections?.flatMap(({ doc, heading, agents, commands }) => {
    const place = { doc: configuredPath(snapshot, doc), heading };
    return [
      ...(agents ? [{ ...place, kind: 'agent', patterns: agents } as const] : []),
      ...(commands ? [{ ...place, kind: 'command', patterns: commands } as const] : []),
    ];
  });
  return (configured ?? standardSections(snapshot, docs, roster)).filter(
    ({ doc }) => !isIgnored(doc),
  );
}

/** None where `docs/workflow/` is about something else, such as git or a data pipeline. */
function standardSections(snapshot: Snapshot, docs: ManagedDoc[], roster: Roster): Section[] {
  const agents = STANDARD_AGENT_SECTIONS.map(([pattern, file, heading]): Section => {
    const doc = configuredPath(snapshot, `${WORKFLOW_FOLDER}/${file}`);
    return { doc, heading, kind: 'agent', patterns: [pattern] };
  });
  const doc = configuredPath(snapshot, OVERVIEW_DOC);
  const commands: Section = { doc, heading: COMMANDS_HEADING, kind: 'command', patterns: ['*'] };
  const isInUse = docs.some(({ document }) => {
    if (document.path === doc) return listsSlashCommands(document);
    const own = agents.filter((section) => section.doc === document.path);
    return own.length > 0 && speaksOfAgents(document, own, roster);
  });
  return isInUse ? [...agents, commands] : [];
}

function speaksOfAgents(document: Document, sections: Section[], { members }: Roster): boolean {
  const titles = new Outline(document).parts.map(({ title }) => title.toLowerCase());
  const words = namesMentionedIn(document.text);
  return (
    sections.some(({ heading }) =>
      titles.some((title) => title.startsWith(heading.toLowerCase())),
    ) ||
    document.text.includes('.agent.md') ||
    members.some(({ kind, stem }) => kind === 'agent' && stem.includes('-') && words.has(stem))
  );
}

/** An overview that is still empty counts too, but not one of shell commands. */
function listsSlashCommands(document: Document): boolean {
  const part = bestTitled(COMMANDS_HEADING, new Outline(document).parts, ({ title }) => title);
  if (!part) return false;
  const text = document.text.slice(part.headingEnd, part.contentEnd);
  const isEmpty = text.replace(/^.*[\r\n]+[ |:-]*---[ |:-]*$/m, '').trim() === '';
  return isEmpty || /[`|[] ?\/[a-z][\w:-]*[`|\] ]/i.test(text);
}

/** The database's phase wins; otherwise the first section whose patterns match. */
export function homesOf(
  members: readonly Member[],
  sections: readonly Section[],
): Map<Member, Section> {
  const matchers = new Map(sections.map((each) => [each, memberMatcher(each.patterns)]));
  const homes = new Map<Member, Section>();
  for (const member of members.filter(({ listed }) => listed)) {
    const ofKind = sections.filter(({ kind }) => kind === member.kind);
    const home =
      (member.phase ? bestTitled(member.phase, ofKind, ({ heading }) => heading) : undefined) ??
      ofKind.find((section) => matchers.get(section)?.(member));
    if (home) homes.set(member, home);
  }
  return homes;
}

/** Tells whether a name follows the naming of a section. One that takes anything tells nothing. */
export function namingTest(sections: readonly Section[]): (name: string) => boolean {
  const patterns = sections
    .filter(({ kind }) => kind === 'agent')
    .flatMap(({ patterns }) => patterns.filter((pattern) => /^\w/.test(pattern)));
  const matches = globMatcher(patterns);
  return (name) => [name, `${name}.agent.md`, `${name}.md`].some(matches);
}
