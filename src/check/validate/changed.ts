import { isDeepStrictEqual } from 'node:util';
import { isSkillFile } from '../../catalog/discover.ts';
import { folderDescribedBy, isManifest } from '../../catalog/plugins.ts';
import type { Location } from '../../catalog/types.ts';
import { groupBy } from '../../core/collections.ts';
import { introducedBy } from '../../core/findings/checker.ts';
import type { Outcome } from '../../core/findings/finding.ts';
import { folderOf, isMarkdown, nameOf, withFolders } from '../../core/paths.ts';
import type { Change } from '../../core/repo/change.ts';
import type { Listing } from '../../core/repo/listing.ts';
import type { Repo } from '../../core/repo/repo.ts';
import { Snapshot } from '../../core/repo/snapshot.ts';
import { isCliSource } from './addon/cli-commands.ts';
import { inspect } from './inspect.ts';
import type { Inventory, Selection } from './inspection.ts';
import { takeInventory } from './inventory.ts';
import { judge } from './judge.ts';
import { changedPathsAndLinks } from './relevance.ts';
import { readsContent, rulesOfCheck } from './rules.ts';

/** What a change breaks. The old state is read only to excuse what is found in the new one. */
export async function judgeChange(repo: Repo, change: Change): Promise<Outcome> {
  const paths = changedPathsAndLinks(change);
  const select = selector(change, paths);
  const isEdit = keepsLayout(change);
  const isBodyEdit = isEdit && !editsCopy(change) && (await keepsFrontMatter(change));
  const searched = isBodyEdit ? await near(repo, change.after, paths) : change.after;
  const inventory = await takeInventory(repo, change.after, searched);
  // Front matter decides whether a file is a stray, so an edit to it may have made it one.
  const keepsInventory =
    isBodyEdit || (isEdit && !inventory.strays.some(({ path }) => paths.includes(path)));
  let rules = rulesOfCheck().filter((rule) => !isBodyEdit || readsContent(rule));

  return introducedBy(change, async (snapshot) => {
    const isKnown = keepsInventory || snapshot === change.after;
    const state = isKnown ? { ...inventory, snapshot } : await takeInventory(repo, snapshot);
    const outcome = await judge(await inspect(state, select(state)), rules);
    rules = rules.filter(({ id }) => outcome.findings.some(({ rule }) => rule === id));
    return outcome;
  });
}

/** Whether both sides hold the same components: files are only edited, and none is a manifest. */
function keepsLayout({ before, after, paths }: Change): boolean {
  return paths.every(
    (path) =>
      before.isFile(path) && after.isFile(path) && !path.endsWith('.json') && !isCliSource(path),
  );
}

/** Namesakes do not clash while they are the same, so any edit to one of them may start a clash. */
function editsCopy({ before, paths }: Change): boolean {
  const blobOf = (path: string): string | undefined => before.entry(path)?.blob;
  const edited = new Set(paths.filter(isMarkdown).map(blobOf));
  const copies = groupBy(
    before.paths.filter((path) => edited.has(blobOf(path))),
    blobOf,
  );
  return [...copies.values()].some((same) => {
    // Copies in different projects or plugins never meet. Where a path does not tell, they may.
    const scopes = same.map((path) => /^(.*?)(?:^|\/)(?:skills|agents)\//.exec(path)?.[1]);
    return same.length > 1 && (scopes.includes(undefined) || new Set(scopes).size < same.length);
  });
}

async function keepsFrontMatter({ before, after, paths }: Change): Promise<boolean> {
  const headsIn = async (snapshot: Snapshot): Promise<string[]> =>
    (await snapshot.documents(paths.filter(isMarkdown))).map(({ head }) => head);
  return isDeepStrictEqual(...(await Promise.all([headsIn(before), headsIn(after)])));
}

/** What discovery needs to tell what `paths` are: their neighbours, and what marks a skill or plugin. */
function near(repo: Repo, snapshot: Snapshot, paths: readonly string[]): Promise<Snapshot> {
  const folders = new Set(paths.map(folderOf));
  const marks = snapshot.paths.filter(
    (path) => isSkillFile(path) || isManifest(path) || snapshot.symlinkTarget(path),
  );
  const neighbours = snapshot.paths.filter((path) => folders.has(folderOf(path)));
  const listing: Listing = new Map();
  for (const path of [...neighbours, ...marks, ...marks.map((each) => snapshot.followed(each))]) {
    const entry = snapshot.entry(path);
    if (entry) listing.set(path, entry);
  }
  return Snapshot.of(repo.root, repo.git, listing);
}

/** Both sides of the change get the same test, so that old faults cancel out. */
function selector(change: Change, paths: string[]): (inventory: Inventory) => Selection {
  const touched = withFolders(paths);
  // A manifest decides what the files around it are, and any of them may name a file that is lost.
  const manifests = paths.filter((path) =>
    /^(plugin|marketplace|manifest)\.json$/.test(nameOf(path)),
  );
  const unsettled = withFolders([
    ...manifests,
    ...paths.filter((path) => !change.after.entry(path)),
  ]);
  const affectsAddons = manifests.length > 0 || paths.some(isCliSource);

  return (inventory) => {
    const addons = inventory.addons.filter(({ folder }) => affectsAddons || touched.has(folder));
    const scopes = new Set([
      ...inventory.plugins.map(({ folder }) => folder).filter((folder) => unsettled.has(folder)),
      ...(affectsAddons ? addons.map(({ folder }) => folder) : []),
    ]);
    const isAffected = ({ kind, path, scope }: Location): boolean =>
      touched.has(kind === 'skill' ? folderOf(path) : path) || scopes.has(scope);
    return {
      locations: inventory.locations.filter(isAffected),
      manifestPaths: inventory.manifestPaths.filter((path) => touched.has(folderDescribedBy(path))),
      addons,
      cliCommands: addons.length ? inventory.cliCommands : [],
      strays: inventory.strays.filter(({ path }) => manifests.length > 0 || touched.has(path)),
    };
  };
}
