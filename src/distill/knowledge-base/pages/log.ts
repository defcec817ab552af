import { appendFileSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isRecord } from '../../../core/collections.ts';
import { messageOf } from '../../../core/errors.ts';
import { writeFile } from '../../../core/repo/edits.ts';
import { decode, detectEncoding, type Encoding, encode } from '../../../core/repo/encoding.ts';
import type { Contradiction } from './contradictions.ts';
import type { KnowledgeBase, Page } from './knowledge-base.ts';

export type LogEntry = Record<string, unknown>;

/** The record of ingests. A source's line is written after its pages, so it marks them as complete. */
export class Log {
  readonly entries: LogEntry[];
  readonly #base: KnowledgeBase;

  constructor(base: KnowledgeBase) {
    const { text } = readLog(join(base.root, base.topology.log));
    this.#base = base;
    this.entries = text.split('\n').flatMap((line) => {
      try {
        return [JSON.parse(line)].filter(isRecord);
      } catch {
        return [];
      }
    });
  }

  /** Whether the run that made this summary page what it is went on to its end. */
  isComplete({ path, fields }: Page): boolean {
    const last = this.entries.findLast((entry) => entry.page === path);
    return (
      last !== undefined &&
      last.source_hash === fields.source_hash &&
      // A line from an earlier release or another tool may lack these.
      ['engine', 'stress'].every((key) => !(key in last) || last[key] === (fields[key] ?? null))
    );
  }

  /** Those that are recorded on the lines with these values. */
  contradictionsOf(values: LogEntry): Contradiction[] {
    return this.entries
      .filter((entry) => Object.entries(values).every(([key, value]) => entry[key] === value))
      .flatMap((entry) => entry.contradiction_details)
      .filter(
        (each): each is Contradiction =>
          isRecord(each) &&
          [each.page, each.claim, each.existing].every((value) => typeof value === 'string'),
      );
  }

  /** One write in append mode, which other tools' appends cannot split. Gives a warning if it fails. */
  append(fields: LogEntry): string[] {
    const { root, topology, dryRun } = this.#base;
    const entry = {
      version: 1,
      ts: new Date().toISOString(),
      consumer: topology.consumer,
      ...fields,
    };
    const file = join(root, topology.log);
    this.entries.push(entry);
    if (dryRun) return [];
    const { text, encoding } = readLog(file);
    const gap = text === '' || text.endsWith('\n') ? '' : '\n';
    const line = encode(`${gap}${JSON.stringify(entry)}\n`, { ...encoding, bom: false });
    try {
      if (existsSync(file)) appendFileSync(file, line);
      else writeFile(root, topology.log, line);
      return [];
    } catch (error) {
      return [`The pages are written, but ${topology.log} is not: ${messageOf(error)}`];
    }
  }
}

/** A shell may have saved it as UTF-16. Any other bytes that are not UTF-8 are a line that was cut short. */
function readLog(file: string): { text: string; encoding: Encoding } {
  let bytes = Buffer.alloc(0);
  try {
    bytes = readFileSync(file);
  } catch {
    // It counts as empty, and `append` tells if it cannot be written either.
  }
  const encoding = detectEncoding(bytes);
  if (!encoding.charset.startsWith('utf-')) encoding.charset = 'utf-8';
  return { text: decode(bytes, encoding), encoding };
}
