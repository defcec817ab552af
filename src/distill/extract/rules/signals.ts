import type { Root } from 'mdast';
import { parseMarkdown, plainText, walk } from '../../../core/markdown/parse.ts';
import { sharedBy } from '../../../core/memo.ts';
import { textOfLines } from '../ingest/lines.ts';
import { linesIn, type SourceSection } from '../ingest/sections.ts';
import { CONSTRAINT, isStep, moodOf, namesATask } from '../wording.ts';

/** What makes a text something to act on. */
export interface Signals {
  steps: number;
  codeBlocks: number;
  constraints: number;
  /** Characters outside code. */
  prose: number;
}

export const signalsOf = sharedBy((part: SourceSection): Signals => {
  const signals = { steps: 0, codeBlocks: 0, constraints: 0, prose: 0 };
  walk(treeOf(part), (node) => {
    if (node.type === 'code') signals.codeBlocks++;
    else if (node.type === 'heading' && isStep(plainText(node))) signals.steps++;
    else if (node.type === 'list') {
      const items = node.children.map(plainText);
      const orders = items.filter((item) => moodOf(item) === 'command').length;
      // A numbered list of things is no procedure. In other languages, the numbers have to do.
      const isProcedure =
        node.ordered &&
        (orders > 0 || items.every((item) => /\S+ \S+ \S+|\p{Script=Han}{4}/u.test(item)));
      if (isProcedure) signals.steps += items.length;
      else if (orders > 1 && orders >= items.length / 2) signals.steps += orders;
    } else if (node.type === 'paragraph') {
      const text = plainText(node);
      signals.prose += text.length;
      signals.constraints += text.match(CONSTRAINT)?.length ?? 0;
    }
  });
  return signals;
});

/** An essay with one listing in it is still an essay, so the signs must keep up with the prose. */
export function isTaskLike(part: SourceSection): boolean {
  const { steps, codeBlocks, constraints, prose } = signalsOf(part);
  const weight = steps + codeBlocks * 3 + constraints * 1.5;
  return (
    (steps >= 2 || codeBlocks >= 1 || constraints >= 2) &&
    weight * (namesATask(part.title) ? 900 : 450) >= prose
  );
}

export function treeOf(part: SourceSection): Root {
  return parseMarkdown(textOfLines(linesIn(part)));
}
