import type { AskOptions, Spent } from './run.ts';

export interface BatchOptions extends AskOptions {
  /** Default: a folder in `.skilldocs/batch`. */
  out?: string;
  /** Default: `concat`. */
  aggregate?: Aggregation;
  /** Default: 4. More than 7 counts as 7. */
  workers?: number;
  onProgress?: (progress: { finished: number; failed: number; total: number }) => void;
  /** Called if another batch is writing to the same folder. */
  onWait?: () => void;
  /** Given a result or a summary that cannot be written, before the error is thrown. */
  onUnsaved?: (path: string, text: string) => void;
}

export interface FileResult {
  file: string;
  /** `unverified` has a result, but with false or missing citations. `pending` was not reached. */
  status: 'done' | 'unverified' | 'failed' | 'pending';
  chunks: number;
  output?: string;
  problems: string[];
}

export interface BatchResult {
  status: 'SUCCESS' | 'PARTIAL' | 'FAILED';
  results: FileResult[];
  /** Those of no single file. */
  problems: string[];
  out: string;
  aggregate?: string;
  report: string;
  usage: Spent;
  seconds: number;
}

export type Aggregation = 'concat' | 'merge' | 'summarize';
