import { unique } from '../../core/collections.ts';
import { type Checker, emptyOutcome, introducedBy } from '../../core/findings/checker.ts';
import type { Outcome } from '../../core/findings/finding.ts';
import { isWithin, nameOf } from '../../core/paths.ts';
import { isSetAside } from '../../core/repo/scope.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { hasManifestName } from '../manifest/names.ts';
import { RULES } from './rules.ts';

const IS_YAML = /\.ya?ml$/i;
const OUR_FORMAT = /setup\.aiwg\.io|^[^\w\r\n]*kind\W+SetupManifest/m;

export const setupChecker: Checker = {
  rules: RULES,
  checkAll: async (_, snapshot) => checkManifests(snapshot, await findManifests(snapshot)),
  async checkChange(_, change) {
    const { after, paths, renames } = change;
    const found = await findManifests(after);
    if (found.length === 0) return emptyOutcome();
    const manifests = await after.documents(found);
    const matters = (path: string): boolean =>
      !after.entry(path) ||
      IS_YAML.test(path) ||
      manifests.some(({ text }) => text.includes(nameOf(path)));
    if (!paths.some(matters)) return emptyOutcome();
    return introducedBy(change, async (snapshot) =>
      checkManifests(snapshot, await findManifests(snapshot), renames),
    );
  },
};

/** The repo's manifests, or those at or under `paths`. A file named outright may have any name. */
export async function findManifests(
  snapshot: Snapshot,
  paths: readonly string[] = [''],
): Promise<string[]> {
  const isOurs = (path: string, folder: string): boolean =>
    isWithin(path, folder) && !isSetAside(path.slice(folder.length));
  const candidates = [
    ...paths.filter((path) => IS_YAML.test(path)),
    ...snapshot.paths.filter(
      (path) => hasManifestName(path) && paths.some((folder) => isOurs(path, folder)),
    ),
  ];
  if (candidates.length === 0) return [];
  // Another tool may use the same file name.
  const documents = await snapshot.documents(unique(candidates));
  return documents.filter(({ text }) => OUR_FORMAT.test(text)).map(({ path }) => path);
}

/** The YAML parser and the schema load only when there is a manifest. */
export async function checkManifests(
  snapshot: Snapshot,
  manifests: readonly string[],
  renames?: ReadonlyMap<string, string>,
): Promise<Outcome> {
  if (manifests.length === 0) return emptyOutcome();
  const { inspectManifests } = await import('./inspect.ts');
  const { filesOfSnapshot } = await import('./files.ts');
  return (await inspectManifests(filesOfSnapshot(snapshot, renames), manifests)).outcome;
}
