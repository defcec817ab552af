import type { Conflict } from './conflicts.ts';
import type { Item, Statement } from './format.ts';

/** What an engine found. */
export interface Harvest {
  /** Best first. */
  items: Item[];
  /** Version requirements, which can conflict though they are not worth a line. */
  claims?: Statement[];
  conflicts?: Conflict[];
  leftOut?: LeftOut[];
  /** Sources that the model gave no usable answer for. */
  failures?: { file: string; message: string }[];
}

export interface LeftOut extends Statement {
  /** `unsupported`: a model said it, and the source does not. `limit`: better items filled the file. */
  reason: 'drifted' | 'conflict' | 'secret' | 'unsupported' | 'limit';
  message?: string;
}
