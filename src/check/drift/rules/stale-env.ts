import { type Drift, type DriftRule, placeOf } from '../context.ts';
import { evidenceOf } from '../history/history.ts';
import { rendererOf } from '../links/resolve.ts';
import { lostWords } from '../lost-words.ts';

export const staleEnv: DriftRule = {
  id: 'stale-env',
  severity: 'error',
  why: 'The code read an environment variable while the doc named it, and now no file but a doc has it. Setting it does nothing. It is a warning if the name is one plain word, or if a manual names it and its code may have moved to another project.',
  async check(scan) {
    const found: Drift[] = [];
    for (const lost of (await lostWords(scan)).filter(({ form }) => form === 'variable')) {
      const { doc, reference, step } = lost;
      // Code that went with its whole file may live on in a dependency or another repo, and a manual covers those too.
      const mayLiveOn =
        step.removed > 0 &&
        doc.role !== 'guide' &&
        (await rendererOf(scan.snapshot, doc.path)) !== 'forge';
      found.push({
        ...placeOf(lost),
        ...((mayLiveOn || !reference.text.includes('_')) && { severity: 'warning' }),
        message: `Nothing uses ${reference.text} any more.`,
        hint: 'Name the variable that replaced it, or drop the mention.',
        evidence: evidenceOf(step),
      });
    }
    return found;
  },
};
