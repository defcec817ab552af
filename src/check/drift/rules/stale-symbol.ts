import { type DriftRule, placeOf } from '../context.ts';
import { evidenceOf } from '../history/history.ts';
import { lostWords } from '../lost-words.ts';

export const staleSymbol: DriftRule = {
  id: 'stale-symbol',
  severity: 'warning',
  why: 'The code defined an identifier or a `--flag` while a code span in the doc named it, and it is gone.',
  async check(scan) {
    return (await lostWords(scan))
      .filter(({ form }) => form !== 'variable')
      .map((lost) => ({
        ...placeOf(lost),
        message: `${lost.reference.text} is no longer in the code.`,
        hint: `Name the ${lost.form} that replaced it, or drop the mention.`,
        evidence: evidenceOf(lost.step),
      }));
  },
};
