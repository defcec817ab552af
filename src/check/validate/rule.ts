import type { RuleInfo } from '../../core/findings/finding.ts';
import type { Edit } from '../../core/text-edits.ts';
import type { Inspection, Profile, Subject } from './inspection.ts';
import type { Place } from './places.ts';

export interface Problem extends Place {
  message: string;
  /** How to mend it. */
  hint: string;
  /** What to write in place of the text at fault. */
  replacement?: string;
  /** Makes it an error under the spec profile. */
  breaksSpec?: boolean;
}

export type Wording = Pick<Problem, 'message' | 'hint'>;

export interface Rule extends RuleInfo {
  /** The profiles that run it. Default: only the default one. */
  profiles?: readonly Profile[];
  check(inspection: Inspection): Problem[] | Promise<Problem[]>;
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
