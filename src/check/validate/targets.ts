import { existsSync, statSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { SkilldocsError } from '../../core/errors.ts';
import { folderOf, globMatcher, inside, isWithin } from '../../core/paths.ts';
import { type Listing, listFolder } from '../../core/repo/listing.ts';
import { openRepo, type Repo } from '../../core/repo/repo.ts';
import { Snapshot } from '../../core/repo/snapshot.ts';

/** Where to look for what the user typed. */
export interface Targets {
  /** With its catalogue widened to take in `paths`. */
  repo: Repo;
  snapshot: Snapshot;
  /** Files and folders from the root. */
  paths: string[];
  /** What is no path, and so may be the name of an addon or a component. */
  names: string[];
}

export async function openTargets(
  root: string | undefined,
  typed: readonly string[],
): Promise<Targets> {
  const repo = await repoFor(root, typed);
  const resolved = repo.resolvePaths(typed);
  const working = await repo.working();
  // A sparse checkout has files that are not on disk, and git ignores some that are.
  const exists = (path: string): boolean =>
    working.exists(path) || existsSync(join(repo.root, path));
  const isFolder = (path: string): boolean =>
    working.exists(path)
      ? working.isFolder(working.followed(path)) || working.entry(path)?.type === 'submodule'
      : statSync(join(repo.root, path)).isDirectory();
  const paths = resolved.filter(exists);
  const names = typed.filter((_, index) => !exists(resolved[index] ?? ''));
  if (paths.includes('')) return { repo, snapshot: working, paths: [], names: [] };

  const folders = paths.map((path) => (isFolder(path) ? path : folderOf(path)));
  const unlisted = folders.filter((_, index) => !working.exists(paths[index] ?? ''));
  const snapshot = unlisted.length ? await withIgnored(repo, working, unlisted) : working;
  const real = paths.map((path) => snapshot.followed(path));
  // A path through a symlinked folder is not in the listing; its target is.
  const listed = paths.map((path, index) =>
    snapshot.entry(path) && snapshot.isFile(real[index] ?? '') ? path : (real[index] ?? path),
  );
  return { repo: widened(repo, listed, folders), snapshot, paths: listed, names };
}

/** One skill somewhere else on the disk needs no `--root`. */
async function repoFor(root: string | undefined, typed: readonly string[]): Promise<Repo> {
  const repo = await openRepo({ root });
  const [only] = typed;
  try {
    repo.resolvePaths(typed);
    return repo;
  } catch (error) {
    const stats = only && typed.length === 1 && statSync(only, { throwIfNoEntry: false });
    if (!(error instanceof SkilldocsError) || root !== undefined || !stats) throw error;
    const folder = stats.isDirectory() ? resolve(only) : dirname(resolve(only));
    const isPart = /^(agents|commands|\.[a-z]+-plugin)$/.test(basename(folder));
    return openRepo({ root: isPart ? dirname(folder) : folder });
  }
}

/** Adds what git ignores, such as a personal skill under `.claude/`. */
function withIgnored(repo: Repo, snapshot: Snapshot, folders: string[]): Promise<Snapshot> {
  const listing: Listing = new Map();
  for (const folder of folders) {
    for (const [path, entry] of listFolder(join(repo.root, folder)).working) {
      listing.set(inside(folder, path), entry);
    }
  }
  for (const path of snapshot.paths) {
    const entry = snapshot.entry(path);
    const isOpened = entry?.type === 'submodule' && folders.some((each) => isWithin(each, path));
    if (entry && !isOpened) listing.set(path, entry);
  }
  return Snapshot.of(repo.root, repo.git, listing);
}

/** Discovery takes a folder that the config names outright, even a fixture or an archive. */
function widened(repo: Repo, paths: string[], folders: string[]): Repo {
  if (paths.length === 0) return repo;
  const { include = ['**'], exclude = [] } = repo.config.catalog ?? {};
  const catalog = {
    include: [...folders.filter(Boolean), ...include],
    exclude: exclude.filter((glob) => !paths.some(globMatcher([glob]))),
  };
  return { ...repo, config: { ...repo.config, catalog } };
}
