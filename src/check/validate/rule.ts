import type { Rule as AnyRule, ProblemAtOffset } from '../../core/findings/rule.ts';
import type { Edit } from '../../core/text-edits.ts';
import type { ReadableAddon } from './addon/addon.ts';
import type { Inspection, Profile, Subject } from './inspection.ts';

export interface Problem extends ProblemAtOffset {
  /** Makes it an error under the spec profile. */
  breaksSpec?: boolean;
}

export type Wording = Pick<Problem, 'message' | 'hint'>;

export interface Rule extends AnyRule<Inspection, Problem> {
  /** The profiles that run it. Default: only the default one. */
  profiles?: readonly Profile[];
  /** Front matter edits for `--fix`. Only for a repair that needs no judgement. */
  repair?(subject: Subject): Edit[] | Promise<Edit[]>;
}

type Found = Problem | Problem[];
type SubjectCheck = (subject: Subject, inspection: Inspection) => Found;

export function eachSubject(check: SubjectCheck): Rule['check'] {
  return (inspection) => inspection.subjects.flatMap((subject) => check(subject, inspection));
}

export function eachSkill(check: SubjectCheck): Rule['check'] {
  return eachSubject((subject, inspection) =>
    subject.kind === 'skill' ? check(subject, inspection) : [],
  );
}

/** For rules that go by the manifest. An unreadable one is reported once, and nothing follows from it. */
export function eachAddon(
  check: (addon: ReadableAddon, inspection: Inspection) => Found | Promise<Found>,
): Rule['check'] {
  return async (inspection) => {
    const readable = inspection.addons.filter((addon): addon is ReadableAddon => !!addon.fields);
    return (await Promise.all(readable.map((addon) => check(addon, inspection)))).flat();
  };
}
