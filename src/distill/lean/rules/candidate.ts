import type { Item } from '../format.ts';

export interface Candidate extends Omit<Item, 'file'> {
  /** Orders the candidates, and means nothing by itself. */
  score: number;
}
