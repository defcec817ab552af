import { termsOf } from '../../../core/similarity.ts';
import { withoutNumber } from '../ingest/headings.ts';
import { type SourceSection, sizeOf } from '../ingest/sections.ts';
import {
  isCollection,
  isGeneric,
  isNarrative,
  isReference,
  isStep,
  namesATask,
} from '../wording.ts';
import { isTaskLike, signalsOf } from './signals.ts';

/** A skill to write. */
export interface Plan {
  section: SourceSection;
  /** The section, less the subsections that are skills of their own. */
  part: SourceSection;
  /** The sections that it lies in, outermost first. */
  above: SourceSection[];
  children: Plan[];
}

const MIN_CHARS = 250;
/** Beyond this, a section with nothing to act on is no longer a remark on its neighbours. */
const MAX_REMARK_CHARS = 2500;

/** The skills in a section: the section itself, its tasks below it, or both. */
export function planSkills(
  section: SourceSection,
  maxChars: number,
  above: SourceSection[] = [],
): Plan[] {
  const below = (child: SourceSection): Plan[] => planSkills(child, maxChars, [...above, section]);
  const separate = separableChildren(section, maxChars, above.length === 0);
  const plans = new Map(separate.map((child) => [child, below(child)]));
  const children = [...plans.values()].flat();
  if (children.length === 0)
    return isTaskLike(section) || isReferenceWork(section)
      ? [{ section, part: section, above, children }]
      : tasksInNarrative(section, above);

  const isOneTask = namesATask(section.title) && !isCollection(section.title);
  const kept = section.children.filter(
    (child) =>
      !plans.get(child)?.length &&
      !isNarrative(child.title) &&
      (isOneTask || hasAnySign(child) || sizeOf(child) < MAX_REMARK_CHARS),
  );
  const part = { ...section, children: kept };
  // A manual with one long chapter needs no second skill to lead to the first.
  const [only, second] = children;
  if (only?.children.length && !second && section.children.includes(only.section)) {
    const lifted = section.children.flatMap((child) =>
      child === only.section ? child.children : [child],
    );
    return [
      {
        section: { ...section, children: lifted },
        part: { ...part, children: [...kept, only.part] },
        above,
        children: only.children,
      },
    ];
  }
  // A skill that does little but lead to others is worth having for a whole document only.
  const isHub = above.length === 0 && children.length > 1 && !isBundle(section);
  const hasMore = kept.some((child) => isTaskLike(child)) || isTaskLike({ ...part, children: [] });
  return isHub || hasMore ? [{ section, part, above, children }] : children;
}

function separableChildren(
  part: SourceSection,
  maxChars: number,
  isDocument: boolean,
): SourceSection[] {
  const { title, children } = part;
  if (
    children.filter((child) => isStep(child.title)).length > 1 ||
    (!isDocument && isReference(title))
  )
    return [];
  const isLong = (each: SourceSection): boolean => sizeOf(each) > maxChars;
  const able = children.filter(
    (child) =>
      standsAlone(child) || (isLong(child) && !isGeneric(child.title)) || isCollection(child.title),
  );
  const isSequence = children.some((child) => /^\d+\. /.test(child.title));
  const tasks = able.filter((child) => namesATask(child.title) || isCollection(child.title));
  if (isCollection(title) || (isBundle(part) && !(isSequence && namesATask(title)))) return able;
  // The sections of one task are its steps. Only a long one gives up those that are tasks themselves.
  if (namesATask(title)) {
    return isLong(part) && !isSequence && tasks.length > 1 ? tasks : [];
  }
  if (isLong(part)) return able.length > 1 || able.some(isLong) ? able : [];
  return isDocument && tasks.length > 0 && tasks.length >= able.length / 2 ? able : [];
}

/** A listing in an essay illustrates a point, so there a task must show itself by its heading or its steps. */
function tasksInNarrative(section: SourceSection, above: SourceSection[]): Plan[] {
  const path = [...above, section];
  return section.children.flatMap((child) =>
    standsAlone(child) && (namesATask(child.title) || signalsOf(child).steps > 1)
      ? [{ section: child, part: child, above: path, children: [] }]
      : tasksInNarrative(child, path),
  );
}

function standsAlone(part: SourceSection): boolean {
  const { steps, constraints, prose } = signalsOf(part);
  const isEnough =
    sizeOf(part) >= MIN_CHARS ||
    steps > 1 ||
    constraints > 2 ||
    (namesATask(part.title) && (prose >= 60 || termsOf(withoutNumber(part.title)).length > 1));
  return (
    isReferenceWork(part) ||
    (!isGeneric(part.title) && !isNarrative(part.title) && isEnough && isTaskLike(part))
  );
}

function hasAnySign(part: SourceSection): boolean {
  const { steps, codeBlocks, constraints } = signalsOf(part);
  return steps + codeBlocks + constraints > 0;
}

/** Several documents in one file, each under a title of its own. */
function isBundle({ heading, children }: SourceSection): boolean {
  return !heading && children.every((child) => child.heading?.text.startsWith('# '));
}

function isReferenceWork(part: SourceSection): boolean {
  return isReference(part.title) && part.children.length > 1 && sizeOf(part) > MAX_REMARK_CHARS;
}
