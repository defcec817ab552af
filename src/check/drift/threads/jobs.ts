import { wordsRemovedIn } from '../history/patches.ts';
import { searchFiles } from '../word-search.ts';

/** Work that a second thread can do: each takes and gives plain data. */
export const JOBS = { searchFiles, wordsRemovedIn };

export type Jobs = typeof JOBS;
