import { secondThread } from '../../../core/thread.ts';
import { wordsRemovedIn } from '../history/patches.ts';
import { searchFiles } from './word-search.ts';

export const runJob = secondThread('lib/check/drift/code/jobs.js', { searchFiles, wordsRemovedIn });
