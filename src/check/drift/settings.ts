import { readSettings } from '../../core/config/settings-file.ts';
import { folderOf, globMatcher } from '../../core/paths.ts';
import type { Repo } from '../../core/repo/repo.ts';
import { isDependency, isFixture, isTest } from '../../core/repo/scope.ts';

type PathTest = (path: string) => boolean;

/** Our config and `.doc-sentinel.json`, taken together. */
export interface Settings {
  isScanned: PathTest;
  isWatched: PathTest;
  isRecord: PathTest;
  isIgnoredSource: PathTest;
  /** The last entry of `scan.links` that covers a doc. */
  linkChecking(path: string): 'strict' | 'proven' | undefined;
}

/** Reports quote dead references on purpose, and the lean context is checked through its sources. */
const OWN_OUTPUT = /(^|\/)(SYNC-REPORT\.md$|\.claude\/docs\/lean-context\.md$|\.skilldocs\/)/;

export async function settingsOf({ root, config }: Repo): Promise<Settings> {
  const sentinel = await readSettings(root, '.doc-sentinel.json', async () => {
    const { z } = await import('zod');
    const globs = z.union([z.string().transform((one) => [one]), z.array(z.string())]).optional();
    return z.object({ docs_root: globs, watch_files: globs, ignore_sources: globs });
  });
  const isWatched = globMatcher([...(config.scan?.watch ?? []), ...(sentinel?.watch_files ?? [])]);
  const isIgnored = globMatcher(config.ignore);
  const isInDocs = sentinel?.docs_root ? globMatcher(sentinel.docs_root) : () => true;
  // That file's globs match at any depth, as in a `.gitignore`.
  const anywhere = sentinel?.ignore_sources?.flatMap((glob) => [glob, `**/${glob}`]);
  const sources = config.scan?.ignoreSources ?? anywhere;
  const links = Object.entries(config.scan?.links ?? {}).map(([glob, setting]) => ({
    covers: globMatcher([glob]),
    setting,
  }));

  return {
    isWatched,
    linkChecking: (path) => links.findLast(({ covers }) => covers(path))?.setting,
    isRecord: globMatcher(config.scan?.records),
    isScanned: (path) =>
      !isIgnored(path) &&
      (isWatched(path) ||
        (!isDependency(path) &&
          !isFixture(path) &&
          !OWN_OUTPUT.test(path) &&
          (isInDocs(path) || !folderOf(path)))),
    isIgnoredSource: sources
      ? globMatcher([...sources, ...(anywhere ?? [])])
      : (path) => isTest(path) || /[._](test|spec)\.|(^|\/)test_/.test(path),
  };
}
