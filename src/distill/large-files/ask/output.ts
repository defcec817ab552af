import { existsSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { slugifierFor } from '../../../catalog/slugs.ts';
import { SkilldocsError } from '../../../core/errors.ts';
import { outputPath } from '../../../core/inputs/locate.ts';
import { withLock } from '../../../core/repo/lock.ts';
import type { Repo } from '../../../core/repo/repo.ts';
import { contentHash, entriesOfFolder, writeOutput } from '../files.ts';
import { isSummary } from './aggregate.ts';
import type { BatchOptions } from './batch-types.ts';
import { MARKER } from './report.ts';

const SPARED = 'aggregate.earlier.md';

/** The folder of one batch. */
export interface Output {
  folder: string;
  isOwn(path: string): boolean;
  /** Returns the file's path. */
  write(name: string, text: string): string;
  /** The file's path, if it is there. */
  find(name: string): string | undefined;
  /** Moves an earlier summary out of a lesser aggregate's way, unless one is kept already. Returns its path. */
  spareSummary(): string | undefined;
  dropSparedSummary(): void;
  /** Removes what an earlier run left under a `failed` name, or for a file that is no longer asked about. */
  tidy(names: { asked: ReadonlySet<string>; failed: ReadonlySet<string> }): void;
}

/** Runs `work` while no other batch writes to the same folder. */
export async function withOutput<Result>(
  repo: Repo,
  options: BatchOptions,
  model: string,
  work: (output: Output) => Promise<Result>,
): Promise<Result> {
  const { out } = options;
  const folder = out ? outputPath(repo.root, out) || '.' : await defaultFolder(options, model);
  let canLock = false;
  const start = (): Promise<Result> => {
    canLock = true;
    return work(outputAt(repo, folder, Boolean(out)));
  };
  const wait = (): void => {
    canLock = true;
    options.onWait?.();
  };
  if (options.dryRun) return start();
  // A project that cannot be written can have no lock, and its output may still go elsewhere.
  return withLock(repo.cache, `batch-${contentHash(folder)}`, start, wait).catch(
    (error: unknown) => (canLock ? Promise.reject(error) : start()),
  );
}

function outputAt(repo: Repo, folder: string, isUsers: boolean): Output {
  const onDisk = (name: string): string => resolve(repo.root, folder, name);
  const remedy = 'Move it away, or give another --out.';
  const earlier = entriesOfFolder(repo, folder, remedy);
  for (const name of ['aggregate.md', 'report.md']) {
    const text = earlier.includes(name) ? readFileSync(onDisk(name), 'utf8') : '';
    // A crash can leave a file empty or zeroed, and then there is nothing in it to lose.
    if (/[^\s\0]/.test(text) && !text.includes(MARKER))
      throw new SkilldocsError(
        `${posix.join(folder, name)} is not from a batch of this skilldocs.`,
        remedy,
      );
  }
  const find = (name: string): string | undefined =>
    existsSync(onDisk(name)) ? posix.join(folder, name) : undefined;
  const holdsSummary = (name: string): boolean =>
    find(name) !== undefined && isSummary(readFileSync(onDisk(name), 'utf8'));
  return {
    folder,
    find,
    spareSummary() {
      if (!find(SPARED) && holdsSummary('aggregate.md'))
        renameSync(onDisk('aggregate.md'), onDisk(SPARED));
      return holdsSummary(SPARED) ? find(SPARED) : undefined;
    },
    dropSparedSummary() {
      if (holdsSummary(SPARED)) rmSync(onDisk(SPARED));
    },
    isOwn: (path) =>
      posix.dirname(path) === folder &&
      /(^|\/)(aggregate(\.earlier)?|report|[^/]*\.result)\.md$/.test(path),
    write(name, text) {
      writeOutput(repo, posix.join(folder, name), text);
      return posix.join(folder, name);
    },
    tidy({ asked, failed }) {
      for (const name of earlier) {
        // The user's own folder may hold the results of other batches.
        const isLeftOver = !isUsers && name.endsWith('.result.md') && !asked.has(name);
        if (isLeftOver || failed.has(name)) rmSync(onDisk(name), { force: true });
      }
    },
  };
}

/** The same command gets the same folder. It has no date, or `scan` would take it for a record. */
async function defaultFolder(options: BatchOptions, model: string): Promise<string> {
  const { prompt, files, neighborsOf, direction, depth, requireCitations = false } = options;
  const key = JSON.stringify([
    prompt,
    files ?? [],
    neighborsOf,
    direction,
    depth,
    requireCitations,
    model,
  ]);
  const words = (await slugifierFor([prompt]))(prompt)
    .split('-')
    .filter((word) => /^[a-z]/.test(word));
  return `.skilldocs/batch/${[...words.slice(0, 4), contentHash(key).slice(0, 6)].join('-')}`;
}
