import type { Repo } from '../../core/repo/repo.ts';
import { compile } from './compile/compile.ts';
import { type DraftOptions, draftAll, settingsOf } from './drafts.ts';
import { emptyRegistry } from './library/registry.ts';
import { visibleTree } from './library/tree.ts';
import { failuresAmong, skippedAmong } from './result.ts';
import { defaultSources, sourcesIn } from './sources.ts';
import type { Skipped } from './types.ts';

export interface ExtractedFiles {
  /** The whole visible tree, by path from the library's root. Empty if there is no skill. */
  files: Map<string, string>;
  /** Files that gave no skill, each with the reason. */
  skipped: Skipped[];
  notices: string[];
}

/**
 * The library that `extract` would write into an empty folder. Only the cache is written to.
 * `sourcePaths` are from the root, and one that is not there holds nothing.
 */
export async function extractedFiles(
  repo: Repo,
  sourcePaths: readonly string[] = defaultSources(repo),
  options: DraftOptions = {},
): Promise<ExtractedFiles> {
  const { sources, skipped } = await sourcesIn(repo, sourcePaths);
  if (sources.length === 0) return { files: new Map(), skipped, notices: [] };
  const settings = await settingsOf(repo, options);
  const outcomes = await draftAll(repo, sources, [], settings, options);
  const { registry, notices } = await compile(emptyRegistry(), {
    ...settings,
    outcomes,
    edits: new Map(),
    prune: false,
    exists: () => true,
  });

  return {
    files: await visibleTree(registry.skills),
    skipped: [...skipped, ...skippedAmong(outcomes), ...failuresAmong(outcomes)],
    notices,
  };
}
