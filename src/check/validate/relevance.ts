import { KIND_FOLDERS } from '../../catalog/clients/coding-agents.ts';
import { folderDescribedBy, isManifest } from '../../catalog/plugins.ts';
import { foldersAbove, inside, isMarkdown, nameOf, withFolders } from '../../core/paths.ts';
import type { Change } from '../../core/repo/change.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { DEFINITIONS, isCliSource } from './addon/cli-commands.ts';

// Runs on every commit, so it goes by paths and discovers nothing.

const TELLING_PATH = new RegExp(
  String.raw`(^|/)((skill|[^/]*\.agent)\.md$|(plugin|marketplace|manifest)\.json$|(skills|${KIND_FOLDERS})/.*\.md$|agentic/code/addons/)`,
  'i',
);

/** The changed paths, and the symlinks that lead to them. */
export function changedPathsAndLinks({ paths, after }: Change): string[] {
  const changed = withFolders(paths);
  const links = after.paths.filter((path) => after.symlinkTarget(path) !== undefined);
  return [...paths, ...links.filter((link) => changed.has(after.followed(link)))];
}

/** False only when the change cannot break a skill, an agent, a command, a plugin or an addon. */
export async function canMatter(change: Change): Promise<boolean> {
  const { after } = change;
  const paths = changedPathsAndLinks(change);
  if (paths.some((path) => TELLING_PATH.test(path))) return true;
  if (after.isFile(DEFINITIONS) && paths.some(isCliSource)) return true;
  const folders = new Set(paths.flatMap(foldersAbove));
  const above = (name: string): string[] => [...folders].map((folder) => inside(folder, name));
  if ([...above('SKILL.md'), ...above('skill.md')].some((path) => after.entry(path))) return true;
  if (await anyMatches(after, above('manifest.json'), /"addon"/)) return true;

  const manifests = after.paths.filter(
    (path) => isManifest(path) && folders.has(folderDescribedBy(path)),
  );
  if (manifests.length === 0) return false;
  // Within a plugin, what counts is a lost file, its configuration, and components in odd places.
  if (paths.some((path) => !after.entry(path) || /(hook|mcp|lsp).*\.json$/i.test(path)))
    return true;
  // A manifest may give its configuration any name.
  const configs = paths.filter((path) => path.endsWith('.json')).map(nameOf);
  const declarations = configs.length ? await after.documents(manifests) : [];
  if (declarations.some(({ text }) => configs.some((name) => text.includes(`/${name}"`))))
    return true;
  const withMarkdown = withFolders(paths.filter(isMarkdown));
  const around = manifests.filter((path) => withMarkdown.has(folderDescribedBy(path)));
  return anyMatches(after, around, /"(agents|commands)"\s*:/);
}

async function anyMatches(snapshot: Snapshot, paths: string[], pattern: RegExp): Promise<boolean> {
  return (await snapshot.documents(paths)).some(({ text }) => pattern.test(text));
}
