import type { Document } from '../../../core/markdown/document.ts';
import { sharedBy } from '../../../core/memo.ts';

/** The operands of `mkdir` and `touch`, and the file that `mv`, `cp`, `>`, `tee` or an output flag writes. */
const MAKES =
  /(?:^|[\s`;&])(?:mkdir|touch)((?: +[^\s`;&|#]+)+)|(?:\w["']? +>>? *|\b(?:mv|cp)(?: -\w+)* +[^\s`-]\S* +|\btee(?: -a)? +| -\w*out +| --out(?:put)?(?:-?(?:file|dir))?[ =])([^\s`;&|<>]+)/gm;

/** The paths that a doc's own commands create. */
export const pathsMadeIn = sharedBy(({ text }: Document): string[] =>
  [...text.matchAll(MAKES)]
    .flatMap(([, operands, file]) => (operands ?? file ?? '').trim().split(/ +/))
    .map((word) => word.replace(/^["']?(\.\/)?|\/?["']?$/g, ''))
    .filter((word) => word !== '' && !word.startsWith('-')),
);
