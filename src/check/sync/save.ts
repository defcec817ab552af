import { existsSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { SkilldocsError } from '../../core/errors.ts';
import type { Document } from '../../core/markdown/document.ts';
import { saveDocument, writeFile } from '../../core/repo/edits.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { recordText } from './database/record.ts';
import { blockedFile, type Item } from './doc-plan.ts';
import { RECORD_FILE } from './layout/docs.ts';
import type { Plan } from './plan.ts';
import { textAfter } from './result.ts';

export interface FileEdit {
  path: string;
  /** Absent for a new file. */
  original: Document | undefined;
  /** Empty to delete it. */
  text: string;
}

/** The files that differ once `plan` is carried out. */
export async function fileEditsOf(
  plan: Plan,
  snapshot: Snapshot,
  options: { init: boolean; recordsDatabase: boolean },
): Promise<FileEdit[]> {
  const texts = plan.docs
    .filter(({ edits }) => options.init || edits.length > 0)
    .map((doc): [string, string] => [doc.document.path, textAfter(doc)]);
  if (options.recordsDatabase && plan.docs.length > 0) {
    texts.push([RECORD_FILE, plan.overrides.length ? recordText(plan.overrides) : '']);
  }
  const edits: FileEdit[] = [];
  for (const [path, text] of texts) {
    const original = await snapshot.document(path);
    if (text !== (original?.text ?? '')) edits.push({ path, original, text });
  }
  return edits;
}

/** One file that cannot be saved does not stop the others. Returns those that could not. */
export function saveAll(root: string, edits: readonly FileEdit[]): Item[] {
  return edits.flatMap((edit): Item[] => {
    try {
      save(root, edit);
      return [];
    } catch (error) {
      if (!(error instanceof SkilldocsError)) throw error;
      const message = [error.message, error.hint].filter(Boolean).join(' ');
      return [blockedFile(edit.path, message)];
    }
  });
}

function save(root: string, { path, original, text }: FileEdit): void {
  const isOnDisk = existsSync(join(root, path));
  if (original && isOnDisk && !text && path === RECORD_FILE) rmSync(join(root, path));
  else if (original) saveDocument(root, original, text);
  else if (!isOnDisk) writeFile(root, path, text);
  else {
    throw new SkilldocsError(
      `${path} is ignored by git or cannot be read, so it was left alone.`,
      'Take it out of .gitignore.',
    );
  }
}
