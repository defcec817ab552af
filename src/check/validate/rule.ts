import type { Rule as AnyRule, ProblemAtOffset } from '../../core/findings/rule.ts';
import type { Edit } from '../../core/text-edits.ts';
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

export function eachSubject(
  check: (subject: Subject, inspection: Inspection) => Problem[],
): Rule['check'] {
  return (inspection) => inspection.subjects.flatMap((subject) => check(subject, inspection));
}

export function eachSkill(
  check: (skill: Subject, inspection: Inspection) => Problem[],
): Rule['check'] {
  return eachSubject((subject, inspection) =>
    subject.kind === 'skill' ? check(subject, inspection) : [],
  );
}
