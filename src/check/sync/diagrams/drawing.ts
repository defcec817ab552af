import { type DiagramNode, spawnDiagram } from '../../../catalog/spawn-diagram.ts';
import { compareText, unique } from '../../../core/collections.ts';
import { codeSpan } from '../../../core/markdown/write.ts';
import type { Context } from '../context.ts';
import { type NameStatus, statusOfName } from '../discovery/name-status.ts';
import type { DocPlan } from '../doc-plan.ts';
import { callName, type Member } from '../roster/member.ts';
import type { Arrow } from '../roster/roster.ts';
import type { Flowchart } from './flowchart.ts';

const SPAWN_KEYS = ['spawns', 'spawned_by', 'agents', 'metadata'];

export interface Drawing {
  /** Whose spawns it shows. */
  spawners: readonly Member[];
  /** What is there now. */
  old: Flowchart | undefined;
  offset: number;
  section?: string;
}

/**
 * The new diagram's code, empty when there is nothing to show. Undefined when the old one stays:
 * it is right, or the new one cannot be trusted, which is reported.
 */
export async function redraw(
  plan: DocPlan,
  context: Context,
  { spawners, old, offset, section }: Drawing,
): Promise<string | undefined> {
  if (plan.ignores('sync-stale-diagram', offset)) return undefined;
  const sources = new Set(spawners);
  const arrows = context.roster.arrows
    .filter(({ from }) => sources.has(from))
    .sort((a, b) => compareText(arrowKey(a), arrowKey(b)));
  const wanted = new Set(arrows.map(arrowKey));
  const shown = new Set((old?.arrows ?? []).map((ends) => ends.map(withoutSuffix).join(' --> ')));
  const lacking = [...wanted].filter((key) => !shown.has(key));
  const extra = [...shown].filter((key) => !wanted.has(key));
  if (lacking.length + extra.length === 0 && !context.redraws) return undefined;

  const edges = arrows.map(({ from, to }) => ({ from: nodeOf(from), to: nodeOf(to) }));
  const code = edges.length ? spawnDiagram(edges, old?.header) : '';
  const problem = unreadSpawns(context, old) ?? (code && (await mermaidProblem(context, code)));
  if (problem) {
    const message = `${problem}. ${old ? 'The old diagram stays' : 'No diagram was drawn'}.`;
    plan.addReview({ rule: 'sync-review', offset, section, reference: 'diagram', message });
    return undefined;
  }
  const report = (reference: string, message: string): void =>
    plan.addDrift('diagram drawn', { offset, section, reference, message });
  for (const key of lacking) {
    report(key, old ? `The spawn diagram lacks ${codeSpan(key)}.` : 'A spawn diagram is missing.');
  }
  for (const key of extra)
    report(key, `The spawn diagram shows ${codeSpan(key)}, which nothing declares.`);
  return code;
}

export function standingOfBox(context: Context, label: string): NameStatus {
  return statusOfName(context, label.startsWith('/') ? 'command' : 'agent', label);
}

async function mermaidProblem(context: Context, code: string): Promise<string | undefined> {
  const problem = await context.diagramProblem(code);
  return problem && `Mermaid validation failed: ${codeSpan(problem)}`;
}

/** Arrows must not vanish because the YAML that declares them is broken for now. */
function unreadSpawns(context: Context, old: Flowchart | undefined): string | undefined {
  const broken = unique(old?.arrows.flat() ?? [])
    .flatMap((label) => standingOfBox(context, label).members)
    .find(({ defects }) =>
      defects.some(({ key, kind }) => kind === 'invalid' || !key || SPAWN_KEYS.includes(key)),
    );
  return broken && `The front matter of ${codeSpan(broken.label)} does not parse`;
}

function arrowKey({ from, to }: Arrow): string {
  return [from, to].map((end) => withoutSuffix(nodeOf(end).label)).join(' --> ');
}

function withoutSuffix(label: string): string {
  return label.trim().replace(/(\.agent)?\.md$/i, '');
}

function nodeOf(end: Member | string): DiagramNode {
  if (typeof end === 'string') return { key: `unknown ${end}`, label: end, kind: 'unknown' };
  return { key: `${end.kind} ${end.label}`, label: callName(end), kind: end.kind };
}
