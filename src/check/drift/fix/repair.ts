import { groupBy } from '../../../core/collections.ts';
import { messageOf } from '../../../core/errors.ts';
import type { Finding } from '../../../core/findings/finding.ts';
import type { Document } from '../../../core/markdown/document.ts';
import { applyEdits, type Edit, editedDocument } from '../../../core/repo/edits.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';

/** Mending a link's path can uncover a dead anchor behind it, so the scan is repeated. */
const MAX_PASSES = 4;

export interface Repairs {
  applied: Finding[];
  /** The docs that changed, as they were and as they are to be. */
  documents: Map<string, { before: Document; after: Document }>;
  /** What a scan of the repaired docs reports. */
  remaining: Finding[];
  snapshot: Snapshot;
  /** Docs that had fixes and could not take them. */
  failures: string[];
}

/** Works out all the repairs in memory. Nothing is written. */
export async function planRepairs(
  start: Snapshot,
  found: readonly Finding[],
  rescan: (snapshot: Snapshot) => Promise<Finding[]>,
  approve: (finding: Finding, document: Document) => Promise<boolean>,
): Promise<Repairs> {
  const repairs: Repairs = {
    applied: [],
    documents: new Map(),
    remaining: [...found],
    snapshot: start,
    failures: [],
  };
  const declined = new Set<string>();
  const unwritable = new Set<string>();

  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const open = repairs.remaining.filter(({ fix, file }) => fix && !unwritable.has(file));
    const byFile = groupBy(open, ({ file }) => file);
    const edited: Document[] = [];
    for (const document of await repairs.snapshot.documents([...byFile.keys()])) {
      const { path } = document;
      const accepted = new Map<Finding, Edit>();
      for (const finding of byFile.get(path) ?? []) {
        const edit = editFor(finding, document);
        // A fix never adds or removes a line, so this stays true from one pass to the next.
        const key = JSON.stringify([path, finding.line, finding.reference]);
        const overlaps = [...accepted.values()].some(({ end }) => edit && end > edit.start);
        if (!edit || overlaps || declined.has(key)) continue;
        if (await approve(finding, document)) accepted.set(finding, edit);
        else declined.add(key);
      }
      if (accepted.size === 0) continue;
      try {
        const after = editedDocument(document, applyEdits(document.text, [...accepted.values()]));
        repairs.documents.set(path, {
          before: repairs.documents.get(path)?.before ?? document,
          after,
        });
        repairs.applied.push(...accepted.keys());
        edited.push(after);
      } catch (error) {
        unwritable.add(path);
        repairs.failures.push(messageOf(error));
      }
    }
    if (edited.length === 0) break;
    repairs.snapshot = repairs.snapshot.withDocuments(edited);
    repairs.remaining = await rescan(repairs.snapshot);
  }
  return repairs;
}

function editFor({ fix, reference, ...position }: Finding, document: Document): Edit | undefined {
  const start = document.offsetAt(position);
  if (!fix || !reference || !document.text.startsWith(reference, start)) return undefined;
  return { start, end: start + reference.length, text: fix.replacement };
}
