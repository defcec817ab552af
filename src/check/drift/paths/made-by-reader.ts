import type { Document } from '../../../core/markdown/document.ts';
import { sharedBy } from '../../../core/memo.ts';
import { commandsIn } from '../../../core/shell/commands.ts';
import type { Word } from '../../../core/shell/syntax.ts';

const LINE_OR_SPAN_END = /`|(?<!\\\r?)\n/;
/** Most of a doc is prose, which is not worth splitting into commands. */
const MAY_WRITE = /\b(mkdir|touch|mv|cp|tee) | >| -\S*out/;
/** A redirection or an output flag, which its file may be joined to. */
const WRITES = /^(?:>>?(?!=)|(?:-\w*out|--out(?:put)?(?:-?(?:file|dir))?)(?:=|$))/;

/** The paths that a doc's own commands create. */
export const pathsMadeIn = sharedBy(({ text }: Document): string[] =>
  text
    .split(LINE_OR_SPAN_END)
    .filter((line) => MAY_WRITE.test(line))
    .flatMap(commandsIn)
    .flatMap((words) => [words, ...words.flatMap(commandsInside)])
    .flatMap((words) => pathsMadeBy(words.map((word) => word.text)))
    .map((word) => word.replace(/^["']?(\.\/)?|\/?["']?$/g, ''))
    .filter((word) => word !== '' && !word.startsWith('-')),
);

/** A subshell or a string may hold commands, as a script in `package.json` does. */
function commandsInside({ text }: Word): Word[][] {
  return text.includes(' ') ? commandsIn(/^["'(](.*)["')],?$/.exec(text)?.[1] ?? '') : [];
}

/** A program may stand anywhere among the words, as it does after `RUN` or `docker exec`. */
function pathsMadeBy(words: string[]): string[] {
  return words.flatMap((word, index) => {
    const operands = (): string[] => words.slice(index + 1).filter((each) => !each.startsWith('-'));
    if (word === 'mkdir' || word === 'touch') return operands();
    if (word === 'mv' || word === 'cp') return operands()[1] ?? [];
    if (word === 'tee') return operands()[0] ?? [];
    return WRITES.test(word) ? word.replace(WRITES, '') || (words[index + 1] ?? []) : [];
  });
}
