import { oneLine } from '../../../core/prose/text.ts';
import { shown, withinNodes } from '../places.ts';
import { eachSubject, type Rule } from '../rule.ts';

/** How Claude Code finds a command to run: in the plain text, even across paragraphs. */
const INLINE_COMMAND = /(?<!\S)!`([^`]+)`/g;

export const accidentalCommand: Rule = {
  id: 'accidental-command',
  severity: 'warning',
  why: 'A code span in a skill or command holds a space, a `!` and a backtick in a row. Claude Code may take the text up to the next backtick for a shell command, and then runs it or fails to load the file.',
  check: eachSubject(({ kind, client, document }) => {
    if (kind === 'agent' || client === 'other' || !document.text.includes('!`')) return [];
    // A command that is meant has its "!" before the span.
    const isInSpan = withinNodes(document, ({ type }) => type === 'inlineCode');
    return [...document.body.matchAll(INLINE_COMMAND)].flatMap(({ 1: command = '', index }) => {
      const offset = document.bodyStart + index;
      if (!command.trim() || !isInSpan(offset)) return [];
      return {
        file: document,
        offset,
        end: offset + 2,
        message: `This "!" stands before a backtick, so Claude Code may run ${shown(oneLine(command))} in a shell.`,
        hint: 'Reword the code span so that no backtick comes right after the "!".',
      };
    });
  }),
};
