import { withoutNumber } from '../ingest/headings.ts';
import { cite, type Ingested } from '../ingest/ingest.ts';
import { isBlank } from '../ingest/lines.ts';
import { linesIn, type Part, sizeOf } from '../ingest/sections.ts';
import type { SkillType, Written } from '../types.ts';
import { bodyOf } from './body.ts';
import { describe, oneLine, sentencesOf } from './describe.ts';
import { contextOf, nameOf, productOf } from './naming.ts';
import { type Plan, planSkills } from './plan.ts';
import { signalsOf, treeOf } from './signals.ts';
import { isGeneric, namesATask } from './wording.ts';

/** A skill for each task-like part of a manual, in the manual's own words. */
export function writeByRules(ingested: Ingested, maxChars: number): Written[] {
  const product = productOf(ingested);
  const write = (plan: Plan, parent?: string): Written[] => {
    const skill = { ...writeOne(ingested, plan, product), parent };
    return [skill, ...plan.children.flatMap((child) => write(child, skill.name))];
  };
  const { root } = ingested;
  const skills = planSkills(root, maxChars).flatMap((plan) => write(plan));
  const { steps, codeBlocks } = signalsOf(root);
  if (skills.length > 0 || steps + codeBlocks === 0) return skills;
  const doubt = {
    status: 'candidate',
    reason: 'it has few steps or commands for its length',
  } as const;
  return write({ part: root, above: [], children: [] }).map((skill) => ({ ...skill, doubt }));
}

function writeOne(ingested: Ingested, plan: Plan, product: string | undefined): Written {
  const { part, above, children } = plan;
  const context = contextOf(plan, product);
  const title = [context.join(' '), withoutNumber(part.title)].filter(Boolean).join(': ');
  const introduction = part.children.slice(0, 1).filter((child) => isGeneric(child.title));
  const tree = treeOf(part);
  const steps = tree.children.find((node) => node.type === 'list')?.children ?? [];
  const { description, saysWhat } = describe(
    part.title,
    context,
    sentencesOf(treeOf({ ...part, children: introduction })),
    [...topicsOf(part), ...children.map((child) => child.part.title)],
    steps.map((step) => oneLine(step).split(/(?<=\S{3})[.:。](?:\s|$)|。/)[0] ?? ''),
  );
  const path = [...above, part].map((each) => each.title);
  // Subsections that became skills of their own leave gaps, so a parent cites each piece that it kept.
  const pieces = children.length > 0 ? [{ ...part, children: [] }, ...part.children] : [part];
  return {
    name: nameOf(part.title, context),
    title,
    description,
    ...bodyOf(title, part),
    type: typeOf(plan),
    fields: {},
    evidence: pieces
      .filter((piece) => !linesIn(piece).every(isBlank))
      .map((piece) =>
        cite(
          ingested,
          [...path, ...(part.children.includes(piece) ? [piece.title] : [])].join(' > '),
          linesIn(piece),
        ),
      ),
    doubt: saysWhat
      ? undefined
      : { status: 'draft', reason: 'no sentence in the source says what it does' },
  };
}

/** The subsections, looking through those such as "Solution" that only hold others. */
function topicsOf({ children }: Part): string[] {
  return children.flatMap((child) =>
    isGeneric(child.title) || children.length === 1
      ? [child.title, ...topicsOf(child)]
      : [child.title],
  );
}

function typeOf({ part, children }: Plan): SkillType {
  const { steps, codeBlocks } = signalsOf(part);
  if (children.length > 0) return 'macro_protocol';
  if (
    /\b(safety|security|hazards?|risks?|precautions|crisis)\b|安全|风险|危机|注意事项/i.test(
      part.title,
    )
  )
    return 'safety_rule';
  if (steps + codeBlocks === 0 && !namesATask(part.title)) return 'knowledge_reference';
  return sizeOf(part) < 800 && part.children.length === 0 && steps < 4
    ? 'micro_skill'
    : 'session_skill';
}
