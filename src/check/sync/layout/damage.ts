import { parseMarkdown, startOf } from '../../../core/markdown/parse.ts';
import { withinNodes } from '../../validate/places.ts';
import type { DocPlan } from '../doc-plan.ts';

// States of a doc in which an edit would do harm. Each is reported where it is found.

export function hasConflict(plan: DocPlan): boolean {
  const { document } = plan;
  const isExample = withinNodes(document, ({ type }) => type === 'code');
  const marker = [...document.text.matchAll(/^<{7} \S/gm)].find(({ index }) => !isExample(index));
  if (marker) plan.block(marker.index, '<<<<<<<', 'This doc has a merge conflict.');
  return marker !== undefined;
}

/** A fence or a comment that is never closed would swallow what is added, on every run. */
export function canAppend(plan: DocPlan, offset: number): boolean {
  const { tree, text } = plan.document;
  const last = tree.children.at(-1);
  if (!last || offset <= startOf(last)) return true;
  const probe = parseMarkdown(`${text.slice(startOf(last))}\n\n# Probe`);
  if (probe.children.at(-1)?.type === 'heading') return true;
  const message = 'This block is never closed, so nothing can be added after it.';
  plan.block(startOf(last), 'unclosed block', message);
  return false;
}
