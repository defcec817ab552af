import { appendFileSync, existsSync } from 'node:fs';
import { join } from 'node:path';
import { isRecord } from '../../../core/collections.ts';
import { messageOf } from '../../../core/errors.ts';
import { writeFile } from '../../../core/repo/edits.ts';
import { textAt } from '../disk.ts';
import type { KnowledgeBase } from './knowledge-base.ts';

export type LogEntry = Record<string, unknown>;

/** The record of ingests. A source's line is written after its pages, so it marks them as complete. */
export class Log {
  readonly entries: LogEntry[];
  readonly #base: KnowledgeBase;
  #endsMidLine: boolean;

  constructor(base: KnowledgeBase) {
    const text = textAt(base.root, base.topology.log) ?? '';
    this.#base = base;
    this.#endsMidLine = /[^\n]$/.test(text.slice(-1));
    this.entries = text.split('\n').flatMap((line) => {
      try {
        return [JSON.parse(line)].filter(isRecord);
      } catch {
        return [];
      }
    });
  }

  /** The content that this summary page was last completed for. */
  hashOf(page: string): unknown {
    return this.entries.findLast((entry) => entry.page === page)?.source_hash;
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
    const line = `${this.#endsMidLine ? '\n' : ''}${JSON.stringify(entry)}\n`;
    const file = join(root, topology.log);
    this.entries.push(entry);
    if (dryRun) return [];
    try {
      if (existsSync(file)) appendFileSync(file, line);
      else writeFile(root, topology.log, line);
      this.#endsMidLine = false;
      return [];
    } catch (error) {
      return [`The pages are written, but ${topology.log} is not: ${messageOf(error)}`];
    }
  }
}
