import { CONFIG_FILE } from '../../core/config/load.ts';
import { type Checker, emptyOutcome } from '../../core/findings/checker.ts';
import type { Document } from '../../core/markdown/document.ts';
import { isMarkdown } from '../../core/paths.ts';
import type { Change } from '../../core/repo/change.ts';
import type { Repo } from '../../core/repo/repo.ts';
import { guessComponent } from './discovery/paths.ts';
import { changelogPath, hasDocs, RECORD_FILE, workflowDocTest } from './layout/docs.ts';
import { hasMarker } from './layout/regions.ts';
import { isReport } from './report-file.ts';
import { SYNC_RULES } from './rules.ts';

const MANIFEST = /(^|\/)(plugin|marketplace)\.json$/;

/** `skilldocs sync --check` as a part of `check`. The work loads only if there is any. */
export const syncChecker: Checker = {
  rules: SYNC_RULES,
  async checkAll(repo, snapshot) {
    if (!(await hasDocs(repo.config, snapshot))) return emptyOutcome();
    return (await import('./outcome.ts')).outcomeOf(repo, snapshot);
  },
  async checkChange(repo, change) {
    if (!(await canMatter(repo, change)) || !(await hasDocs(repo.config, change.after))) {
      return emptyOutcome();
    }
    return (await import('./outcome.ts')).outcomeOfChange(repo, change);
  },
};

async function canMatter({ config }: Repo, { paths, after }: Change): Promise<boolean> {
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
  if ((await after.documents(docs)).some(hasMarker)) return true;
  // A symlink or a manifest can make an agent of a file in any folder.
  const links = after.paths.filter((path) => after.symlinkTarget(path) && guessComponent(path));
  if (links.some((link) => docs.includes(after.realPath(link) ?? ''))) return true;
  const manifests = await after.documents(after.paths.filter((path) => MANIFEST.test(path)));
  const declared = manifests.flatMap(declaredPlaces);
  return docs.some((path) => declared.some((place) => `/${path}/`.includes(`/${place}/`)));
}

/** The files and folders under a manifest's "agents" and "commands", each from its plugin. */
function declaredPlaces({ text }: Document): string[] {
  return [...text.matchAll(/"(?:agents|commands)"\s*:\s*(\[[^\]]*\]|"[^"]*")/g)]
    .flatMap(([, value = '']) => [...value.matchAll(/"(?:\.\/)?([^"]+?)\/?"/g)])
    .map(([, place = '']) => place);
}
