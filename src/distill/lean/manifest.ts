import { isRecord } from '../../core/collections.ts';
import { sha256 } from '../../core/digest.ts';
import { parseJson } from '../../core/json.ts';
import type { Engine } from '../../core/llm/engine.ts';
import type { Document } from '../../core/markdown/document.ts';
import { readStored } from '../../core/stored.ts';
import { CONTEXT_FILE, isGenerated, MANIFEST_FILE, NO_SOURCES } from './format.ts';
import type { Source } from './sources.ts';

const VERSION = 1;

/** The two generated files, as far as they exist. */
export interface Stored {
  context: Document | undefined;
  manifest: Document | undefined;
}

export interface Manifest {
  engine: Engine;
  hashes: Map<string, unknown>;
}

/** Why the context must be generated again. */
export interface Staleness {
  file: string;
  reason: 'missing' | 'damaged' | 'added' | 'changed' | 'removed' | 'unstaged' | 'drifted';
  /** For `drifted`: the line of the context, and what is wrong with it. */
  line?: number;
  message?: string;
}

export function manifestText(sources: readonly Source[], model: string | undefined): string {
  const manifest = {
    version: VERSION,
    generated: new Date().toISOString(),
    ...(model !== undefined && { engine: 'llm', model }),
    sources: Object.fromEntries(
      sources.map(({ path, document }) => [path, { hash: sha256(document.bytes) }]),
    ),
  };
  return `${JSON.stringify(manifest, null, 2)}\n`;
}

/** Undefined when damaged, as by a merge: nothing in it is lost by writing it again. */
export function readManifest(document: Document): Manifest | undefined {
  const { value, error } = parseJson(document.text);
  if (error || !isRecord(value)) return undefined;
  // This refuses a format that is newer than ours.
  const { engine, sources } = readStored(document, {
    version: VERSION,
    remedy: 'Delete it.',
    read: (all) => all,
  });
  if (!isRecord(sources)) return undefined;
  const hashes = new Map(
    Object.entries(sources).map(([path, each]) => [path, isRecord(each) && each.hash]),
  );
  return { engine: engine === 'llm' ? 'llm' : 'rules', hashes };
}

/** What the hashes show. Drift is not looked at here. */
export function changesSince(
  { context, manifest }: Stored,
  sources: readonly Source[],
): Staleness[] {
  const recorded = manifest && readManifest(manifest);
  if (!context) return [{ file: CONTEXT_FILE, reason: 'missing' }];
  if (!isGenerated(context.text) || /^<{7} /m.test(context.text)) {
    return [{ file: CONTEXT_FILE, reason: 'damaged' }];
  }
  if (!manifest && sources.length === 0 && context.text.trim() === NO_SOURCES) return [];
  if (!recorded) return [{ file: MANIFEST_FILE, reason: manifest ? 'damaged' : 'missing' }];
  const { hashes } = recorded;
  const present = new Set(sources.map(({ path }) => path));
  return [
    ...sources.flatMap(({ path: file, document }): Staleness[] => {
      if (!hashes.has(file)) return [{ file, reason: 'added' }];
      return hasHash(document.bytes, hashes.get(file)) ? [] : [{ file, reason: 'changed' }];
    }),
    ...[...hashes.keys()]
      .filter((file) => !present.has(file))
      .map((file): Staleness => ({ file, reason: 'removed' })),
  ];
}

export function describeStaleness({ file, reason, line, message }: Staleness): string {
  if (reason === 'drifted') return `${file}:${line} is no longer true: ${message}`;
  const states = {
    missing: 'is missing',
    damaged: 'is not as it was generated',
    added: 'is a new source',
    changed: 'has changed',
    removed: 'is no longer a source',
    unstaged: 'is not staged with its manifest',
  };
  return `${file} ${states[reason]}.`;
}

/** Git gives one file other line ends on another system, and that is no change. */
function hasHash(bytes: Buffer, hash: unknown): boolean {
  const withEnds = (end: string): Buffer =>
    Buffer.from(bytes.toString('latin1').replace(/\r?\n/g, end), 'latin1');
  return sha256(bytes) === hash || ['\n', '\r\n'].some((end) => sha256(withEnds(end)) === hash);
}
