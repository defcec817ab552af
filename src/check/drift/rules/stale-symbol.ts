import { sharedBy } from '../../../core/memo.ts';
import { type DriftRule, placeOf } from '../context.ts';
import { isPackageFile } from '../docs/roles.ts';
import { evidenceOf, type History, type Step } from '../history/history.ts';
import { lostWords } from '../names/lost-words.ts';

export const staleSymbol: DriftRule = {
  id: 'stale-symbol',
  severity: 'warning',
  why: 'The code defined an identifier or a `--flag` while a code span in the doc named it, and it is gone. It is `info` if a manual names it and its code may have moved to a dependency.',
  async check(scan) {
    return (await lostWords(scan))
      .filter(({ form }) => form !== 'variable')
      .map((lost) => ({
        ...placeOf(lost),
        severity: lost.mayLiveOn && manifestSteps(scan.history).has(lost.step) ? 'info' : 'warning',
        message: `${lost.reference.text} is no longer in the code.`,
        hint: `Name the ${lost.form} that replaced it, or drop the mention.`,
        evidence: evidenceOf(lost.step),
      }));
  },
};

/** The steps that changed a package's manifest. */
const manifestSteps = sharedBy(
  (history: History): Set<Step> =>
    new Set(
      [...history.paths()]
        .filter(isPackageFile)
        .flatMap((path) => history.events(path).map(({ step }) => step)),
    ),
);
