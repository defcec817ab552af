import { numberingOf } from '../ingest/headings.ts';
import { type Part, sizeOf } from '../ingest/sections.ts';
import { isTaskLike, signalsOf } from './signals.ts';
import { isCollection, isGeneric, isStep, namesATask } from './wording.ts';

/** A skill to write: a section, less the subsections that are skills of their own. */
export interface Plan {
  part: Part;
  /** The sections that it lies in, outermost first. */
  above: Part[];
  children: Plan[];
}

const MIN_CHARS = 250;

/** The skills in a section: the section itself, its tasks below it, or both. */
export function planSkills(part: Part, maxChars: number, above: Part[] = []): Plan[] {
  const below = (child: Part): Plan[] => planSkills(child, maxChars, [...above, part]);
  const separate = separableChildren(part, maxChars, above.length === 0);
  const plans = new Map(separate.map((child) => [child, below(child)]));
  const children = [...plans.values()].flat();
  if (children.length === 0) {
    if (isTaskLike(signalsOf(part))) return [{ part, above, children }];
    // Tasks may lie anywhere in a text that is mostly narrative.
    return part.children
      .filter(
        (child) => !separate.includes(child) && (standsAlone(child) || child.children.length > 0),
      )
      .flatMap(below);
  }
  const isOneTask = namesATask(part.title) && !isCollection(part.title);
  const kept = part.children.filter(
    (child) =>
      !plans.get(child)?.length &&
      (isOneTask || isTaskLike(signalsOf(child)) || /^(prereq|require|before)/i.test(child.title)),
  );
  const rest = { ...part, children: kept };
  // Only the document as a whole is worth a skill that does nothing but lead to others.
  const isHub = above.length === 0 && children.length > 1 && part.heading !== undefined;
  return isHub || isTaskLike(signalsOf(rest)) ? [{ part: rest, above, children }] : children;
}

function separableChildren(part: Part, maxChars: number, isDocument: boolean): Part[] {
  const { title, children, heading } = part;
  if (children.filter((child) => isStep(child.title)).length > 1) return [];
  const isOversized = sizeOf(part) > maxChars;
  const able = children.filter(
    (child) =>
      standsAlone(child) ||
      (sizeOf(child) > maxChars && !isGeneric(child.title)) ||
      isCollection(child.title),
  );
  const tasks = able.filter((child) => namesATask(child.title) || isCollection(child.title));
  if (isCollection(title) || (!heading && !namesATask(title))) return able;
  // The sections of one task are its steps. Only a long one gives up those that are tasks themselves.
  if (namesATask(title)) {
    const isSequence = children.some(
      (child) => /^\d+\. /.test(child.title) && numberingOf(child.title),
    );
    return isOversized && !isSequence && tasks.length > 1 ? tasks : [];
  }
  if (isOversized) return able.length > 1 ? able : [];
  return isDocument && tasks.length > 0 && tasks.length >= able.length / 2 ? able : [];
}

function standsAlone(part: Part): boolean {
  const signals = signalsOf(part);
  const isEnough =
    sizeOf(part) >= MIN_CHARS ||
    signals.steps >= 2 ||
    signals.constraints >= 3 ||
    (namesATask(part.title) && signals.prose >= 60);
  return !isGeneric(part.title) && isEnough && isTaskLike(signals);
}
