import type { Code } from 'mdast';
import { unique } from '../../../core/collections.ts';
import { endOf, startOf } from '../../../core/markdown/parse.ts';
import { codeBlock } from '../../../core/markdown/write.ts';
import type { Context } from '../context.ts';
import type { NameStatus } from '../discovery/name-status.ts';
import type { DocPlan } from '../doc-plan.ts';
import { endOfLastLine } from '../layout/outline.ts';
import { fillRegion, type Region, regionText } from '../layout/regions.ts';
import type { Member } from '../roster/member.ts';
import { redraw, standingOfBox } from './drawing.ts';
import { type Flowchart, readFlowchart } from './flowchart.ts';

export async function updateDiagramRegion(
  plan: DocPlan,
  context: Context,
  region: Region,
  fence: Code | undefined,
  spawners: readonly Member[],
): Promise<void> {
  // Between markers, a diagram that sync cannot read is one that it did not write, and is redrawn.
  const old = fence && (readFlowchart(fence.value) ?? { arrows: [], isDecorated: true });
  const offset = fence ? startOf(fence) : region.marker;
  const code = await redraw(plan, context, { spawners, old, offset });
  if (code === undefined) return;
  if (!fence) {
    if (code) fillRegion(plan, region, codeBlock(code, 'mermaid'));
  } else if (code) {
    const block = codeBlock(code, 'mermaid').replaceAll('\n', `\n${region.indent}`);
    plan.edit(offset, endOf(fence), block);
  } else plan.edit(endOfLastLine(plan.document.text, offset), endOf(fence), '');
}

/** A spawn diagram without markers, and who spawns in it. */
export interface LooseDiagram {
  fence: Code;
  old: Flowchart;
  spawners: Member[];
}

/**
 * A diagram without markers is taken for a spawn diagram only if redrawing it loses nothing: it has
 * nothing but names and plain arrows, and each arrow leaves something that spawns, or did.
 */
export function asLooseDiagram(fence: Code, context: Context): LooseDiagram | undefined {
  const old = readFlowchart(fence.value);
  if (!old || old.isDecorated) return undefined;
  const { roster, past } = context;
  const status = (label: string): NameStatus => standingOfBox(context, label);
  const isName = (label: string): boolean =>
    status(label).is !== 'unknown' || /^[a-z\d]+([-_][a-z\d]+)+$/.test(label);
  const spawns = (member: Member): boolean =>
    roster.arrows.some(({ from }) => from === member) ||
    Boolean(past.previous.get(member)?.facts.spawns);
  const sources = unique(old.arrows.map(([from]) => from));
  const spawners = sources.flatMap((label) => status(label).members).filter(spawns);
  const isSpawnDiagram =
    spawners.length > 0 &&
    old.arrows.flat().every(isName) &&
    sources.every((label) => status(label).is === 'gone' || status(label).members.some(spawns));
  return isSpawnDiagram ? { fence, old, spawners } : undefined;
}

/** Once redrawn it gets markers, which tell its next editor that it is generated. */
export async function updateLooseDiagram(
  plan: DocPlan,
  context: Context,
  { fence, old, spawners }: LooseDiagram,
  patterns: readonly string[],
): Promise<void> {
  const [start, end] = [startOf(fence), endOf(fence)];
  plan.managed.push({ start, end });
  const code = await redraw(plan, { ...context, redraws: false }, { spawners, old, offset: start });
  if (code === undefined) return;
  const content = code && codeBlock(code, 'mermaid');
  plan.edit(start, end, regionText(plan.document.path, 'diagram', content, patterns));
}
