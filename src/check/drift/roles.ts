import { groupBy } from '../../core/collections.ts';
import { sharedBy } from '../../core/memo.ts';
import { folderOf, foldersAbove, isMarkdown, nameOf } from '../../core/paths.ts';
import { isArchived, isTest } from '../../core/repo/scope.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import type { Settings } from './settings.ts';

/**
 * - `guide`: describes this very repo, so even an unproven path in it is suspect.
 * - `record`: true of one point in time, so only its links are checked.
 * - `template`: copied elsewhere before use, so its links need proof as well.
 */
export type Role = 'guide' | 'record' | 'template' | 'doc';

const GUIDE = /^(readme|agents|claude|gemini|architecture|contributing)\.mdx?$/i;
const PACKAGE_FILES = [
  'package.json',
  'pyproject.toml',
  'setup.py',
  'Cargo.toml',
  'go.mod',
  'pom.xml',
  'build.gradle',
  'build.gradle.kts',
  'composer.json',
  'Gemfile',
  'mix.exs',
];
const RECORD_NAME =
  /^(change-?log|changes|history|news|releases|release[-_ ]?notes|upgrading|migrat(e|ing|ion)|whats-?new|adr[-_]\d|rfc[-_]|v?\d+\.\d+\.)|[-_.](changelog|release-notes|migration-guide)\./i;
/** The notes that agents leave when they finish a task. */
const WORK_LOG = /(^|[-_])(STATUS|PROGRESS|COMPLETED?|COMPLETION|REPORT|LOG)\.md$|[-_]SUMMARY\.md$/;
const RECORD_FOLDER =
  /(^|\/)(\.changeset|changelogs?(\.d)?|releases|release[-_]notes|adrs?|decisions|rfcs?|proposals|_?plans|_?posts|blog|news|retros?(pectives)?|post-?mortems|versioned_docs)\//i;
const DATED_PATH = /(?<!\d)20\d\d([-_/.]?)(0[1-9]|1[0-2])(\1[0-3]\d|(?<=[-/]\d\d))(?!\d)/;
/** A manual's folder for one release, such as `docs/v2.1/`. */
const OF_A_VERSION =
  /(^|\/)(docs?|content|website|site)\/(.*\/)?(v\d+(\.[\dx]+)*|\d+(\.[\dx]+)+)\//;
const NUMBERED = /^([a-z]{2,5}-)?\d+[-_.]/i;
const TEMPLATE = /(^|[/_.-])(templates?|scaffolds?|boilerplate|skeleton)(\/|\.\w+$)/i;
const SAMPLE = /(^|\/)(examples?|samples?|demos?)\//i;

export function roleOf(
  path: string,
  isDated: boolean,
  snapshot: Snapshot,
  settings: Settings,
): Role {
  if (settings.isRecord(path)) return 'record';
  if (settings.isWatched(path)) return 'guide';
  if (RECORD_NAME.test(nameOf(path)) || RECORD_FOLDER.test(path)) return 'record';
  if (DATED_PATH.test(path) || WORK_LOG.test(nameOf(path)) || isArchived(path)) return 'record';
  if (isNumberedProposal(path, snapshot) || OF_A_VERSION.test(path)) return 'record';
  if (TEMPLATE.test(path)) return 'template';
  if (isGuide(path, snapshot)) return 'guide';
  return isDated ? 'record' : 'doc';
}

/** Proposals and decisions carry the number of their ticket, or the next in a long series. */
function isNumberedProposal(path: string, snapshot: Snapshot): boolean {
  const series = numberedSeries(snapshot);
  return [path, ...foldersAbove(path)].some(
    (each) => NUMBERED.test(nameOf(each)) && series.has(folderOf(each)),
  );
}

/** Folders with several long numbers. Pages that are only put in order have short or round ones. */
const numberedSeries = sharedBy((snapshot: Snapshot): Set<string> => {
  const numbered = [...snapshot.paths.filter(isMarkdown), ...snapshot.folders].filter((path) =>
    /^([a-z]{2,5}-)?\d{2,}[1-9][-_.]/i.test(nameOf(path)),
  );
  return new Set(
    [...groupBy(numbered, folderOf)].flatMap(([folder, { length }]) => (length > 2 ? folder : [])),
  );
});

export function isSample(path: string): boolean {
  return SAMPLE.test(path);
}

export function hasGuideName(path: string): boolean {
  return GUIDE.test(nameOf(path));
}

export function isGuide(path: string, snapshot: Snapshot): boolean {
  if (!hasGuideName(path) || isTest(path) || SAMPLE.test(path)) return false;
  const folder = folderOf(path);
  const isTop = folder === '' || folder === '.github' || folder === '.claude';
  return isTop || PACKAGE_FILES.some((name) => snapshot.isFile(`${folder}/${name}`));
}

/** Instructions that an agent carries out, often in some other project. */
export function isPrompt(path: string): boolean {
  return (
    /(^|\/)(skills|agents|commands|prompts|instructions)\/|(^|\/)SKILL\.md$/.test(path) &&
    !/(^|\/)docs?\//.test(path)
  );
}

/** A file that a coding agent loads by itself, and whose `@path` lines it imports. */
export function isAgentMemory(path: string): boolean {
  return /^(CLAUDE(\.local)?|AGENTS|GEMINI)\.md$/.test(nameOf(path));
}
