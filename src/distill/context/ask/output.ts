import { readFileSync, rmSync } from 'node:fs';
import { posix, resolve } from 'node:path';
import { slugifierFor } from '../../../catalog/slugs.ts';
import { SkilldocsError } from '../../../core/errors.ts';
import type { Repo } from '../../../core/repo/repo.ts';
import { hashOf, locate, namesIn, writeOutput } from '../files.ts';
import type { BatchOptions } from './batch.ts';
import { MARKER } from './report.ts';

/** The folder of one batch. */
export interface Output {
  folder: string;
  isOwn(path: string): boolean;
  /** Returns the file's path. */
  write(name: string, text: string): string;
  /** Removes what an earlier run left, except the results in `kept`. */
  tidy(names: { kept: ReadonlySet<string>; failed: ReadonlySet<string> }): void;
}

export async function outputOf(repo: Repo, options: BatchOptions, model: string): Promise<Output> {
  const { outputDir } = options;
  const folder = outputDir ? locate(repo, outputDir) || '.' : await defaultFolder(options, model);
  const onDisk = (name: string): string => resolve(repo.root, folder, name);
  const remedy = 'Move it away, or give another --output-dir.';
  const earlier = namesIn(repo, folder, remedy);
  for (const name of ['aggregate.md', 'report.md']) {
    if (earlier.includes(name) && !readFileSync(onDisk(name), 'utf8').includes(MARKER))
      throw new SkilldocsError(
        `${posix.join(folder, name)} is not from a batch of this skilldocs.`,
        remedy,
      );
  }
  return {
    folder,
    isOwn: (path) =>
      posix.dirname(path) === folder && /(^|\/)(aggregate|report|[^/]*\.result)\.md$/.test(path),
    write(name, text) {
      writeOutput(repo, posix.join(folder, name), text);
      return posix.join(folder, name);
    },
    tidy({ kept, failed }) {
      for (const name of earlier) {
        // The user's own folder may hold the results of other batches.
        const isStale = outputDir
          ? failed.has(name)
          : name.endsWith('.result.md') && !kept.has(name);
        if (isStale || name === 'aggregate.md') rmSync(onDisk(name), { force: true });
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
  return `.skilldocs/batch/${[...words.slice(0, 4), hashOf(key).slice(0, 6)].join('-')}`;
}
