import type { Category } from '../format.ts';

export interface Candidate {
  category: Category;
  text: string;
  line: number;
  /** Orders the candidates, and means nothing by itself. */
  score: number;
}
