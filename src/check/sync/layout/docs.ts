import type { Config } from '../../../core/config/schema.ts';
import type { Document } from '../../../core/markdown/document.ts';
import { globMatcher, isMarkdown, isWithin, joinPath } from '../../../core/paths.ts';
import { isSetAside } from '../../../core/repo/scope.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';
import { isReport } from '../report-file.ts';
import { hasMarker } from './regions.ts';

// Which files sync looks after. Every commit hook loads this module, so it imports little.

export const WORKFLOW_FOLDER = 'docs/workflow';
export const RECORD_FILE = '.skilldocs/database.json';

/** What was true on some day must stay as it was written. */
const RECORD = /(^|\/)(change-?log|history|releases?|adrs?|decisions)(\/|\.\w+$)|\d{4}-\d\d-\d\d/i;

export interface ManagedDoc {
  document: Document;
  /** Whether its hand-written tables and prose count too, and not just its marker regions. */
  isWorkflowDoc: boolean;
}

const searches = new WeakMap<Snapshot, Promise<ManagedDoc[]>>();

/** A path from the config as the snapshot knows it, with symlinks followed. */
export function configuredPath(snapshot: Snapshot, written: string): string {
  const path = joinPath('', written.replaceAll('\\', '/')) ?? written;
  return snapshot.followed(path);
}

/** Where entries are drafted. The default counts only once it exists. */
export function changelogPath({ sync }: Config, snapshot: Snapshot): string | undefined {
  if (sync?.changelog === false) return undefined;
  const path =
    sync?.changelog ??
    snapshot
      .filesIn(WORKFLOW_FOLDER)
      .find((each) => each.toLowerCase() === `${WORKFLOW_FOLDER}/changelog.md`);
  return path && configuredPath(snapshot, path);
}

export function workflowDocTest({ sync }: Config, snapshot: Snapshot): (path: string) => boolean {
  const named = new Set(sync?.sections?.map(({ doc }) => configuredPath(snapshot, doc)));
  const folder = configuredPath(snapshot, WORKFLOW_FOLDER);
  const isChosen = sync?.docs ? globMatcher(sync.docs) : (path: string) => isWithin(path, folder);
  return (path) => named.has(path) || (isChosen(path) && !RECORD.test(path) && !isSetAside(path));
}

/** Searches once per snapshot, since that covers every Markdown file. */
export function findManagedDocs(config: Config, snapshot: Snapshot): Promise<ManagedDoc[]> {
  const docs = searches.get(snapshot) ?? search(config, snapshot);
  searches.set(snapshot, docs);
  return docs;
}

/** False for a repo in which sync has nothing to keep true. */
export async function hasDocs(config: Config, snapshot: Snapshot): Promise<boolean> {
  if (config.sync?.sections?.length) return true;
  return (await findManagedDocs(config, snapshot)).length > 0;
}

async function search(config: Config, snapshot: Snapshot): Promise<ManagedDoc[]> {
  const isWorkflowDoc = workflowDocTest(config, snapshot);
  const isIgnored = globMatcher(config.ignore);
  const changelog = changelogPath(config, snapshot);
  const paths = snapshot.paths.filter(
    (path) =>
      isMarkdown(path) &&
      path !== changelog &&
      !isReport(path) &&
      !isIgnored(path) &&
      (isWorkflowDoc(path) || !isSetAside(path)),
  );
  const mayHaveMarker = new Set(await snapshot.docsThatMayHave(paths, ['skilldocs:']));
  const worthReading = paths.filter((path) => mayHaveMarker.has(path) || isWorkflowDoc(path));
  // Decoding every doc would cost more than reading it. A zero byte early on means UTF-16.
  const worthDecoding = [...(await snapshot.read(worthReading))]
    .filter(
      ([path, bytes]) =>
        isWorkflowDoc(path) || bytes.includes('skilldocs:') || bytes.subarray(0, 512).includes(0),
    )
    .map(([path]) => path);
  return (await snapshot.documents(worthDecoding.sort()))
    .map((document) => ({ document, isWorkflowDoc: isWorkflowDoc(document.path) }))
    .filter(({ document, isWorkflowDoc }) => isWorkflowDoc || hasMarker(document));
}
