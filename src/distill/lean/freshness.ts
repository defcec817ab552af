import type { Snapshot } from '../../core/repo/snapshot.ts';
import { driftedLines, type Reading } from './drift.ts';
import { CONTEXT_FILE, MANIFEST_FILE } from './format.ts';
import { changesSince, type Staleness, type Stored } from './manifest.ts';

export async function storedIn(snapshot: Snapshot): Promise<Stored> {
  return {
    context: await snapshot.document(CONTEXT_FILE),
    manifest: await snapshot.document(MANIFEST_FILE),
  };
}

/** Empty when the context is fresh. */
export async function stalenessOf(reading: Reading, stored: Stored): Promise<Staleness[]> {
  const changes = changesSince(stored, reading.sources);
  return changes.length ? changes : driftedLines(reading, stored.context?.text ?? '');
}
