import { CONFIG_FILE } from '../../core/config/load.ts';
import { isMarkdown } from '../../core/paths.ts';
import type { Change } from '../../core/repo/change.ts';
import type { Repo } from '../../core/repo/repo.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { type Checker, emptyOutcome } from '../checker.ts';
import { guessComponent } from './discovery/paths.ts';
import {
  changelogPath,
  findManagedDocs,
  hasMarker,
  isReport,
  RECORD_FILE,
  workflowDocTest,
} from './layout/docs.ts';
import { SYNC_RULES } from './rules.ts';

const MANIFEST = /(^|\/)(plugin|marketplace)\.json$/;

/** `skilldocs sync --check-only` as a part of `check`. The work loads only if there is any. */
export const syncChecker: Checker = {
  rules: SYNC_RULES,
  async checkAll(repo, snapshot) {
    if (!(await hasDocs(repo, snapshot))) return emptyOutcome();
    return (await import('./outcome.ts')).outcomeOf(repo, snapshot);
  },
  async checkChange(repo, change) {
    if (!(await canMatter(repo, change)) || !(await hasDocs(repo, change.after))) {
      return emptyOutcome();
    }
    return (await import('./outcome.ts')).outcomeOfChange(repo, change);
  },
};

async function hasDocs({ config }: Repo, snapshot: Snapshot): Promise<boolean> {
  if (config.sync?.sections?.length) return true;
  return (await findManagedDocs(config, snapshot)).length > 0;
}

async function canMatter({ config }: Repo, { paths, before, after }: Change): Promise<boolean> {
  if (paths.some((path) => path === CONFIG_FILE || path === RECORD_FILE || MANIFEST.test(path))) {
    return true;
  }
  const docs = paths.filter((path) => isMarkdown(path) && !isReport(path));
  if (docs.length === 0) return false;
  const isWorkflowDoc = workflowDocTest(config, after);
  const changelog = changelogPath(config, after);
  if (docs.some((path) => guessComponent(path) || isWorkflowDoc(path) || path === changelog)) {
    return true;
  }
  const written = await after.documents(docs);
  if (written.some(hasMarker)) return true;
  // A manifest or a symlink can make an agent of a file in any folder.
  const leadsElsewhere = (path: string): boolean =>
    MANIFEST.test(path) ||
    (after.symlinkTarget(path) !== undefined && guessComponent(path) !== undefined);
  if (!after.paths.some(leadsElsewhere)) return false;
  return [...written, ...(await before.documents(docs))].some(
    ({ frontMatterBlock }) => frontMatterBlock,
  );
}
