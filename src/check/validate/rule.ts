import type { RuleInfo } from '../../core/findings/finding.ts';
import type { Document } from '../../core/markdown/document.ts';
import type { Edit } from '../../core/repo/edits.ts';
import type { Inspection, Subject } from './inspection.ts';

export const PROFILES = ['default', 'spec'] as const;
export type Profile = (typeof PROFILES)[number];

export interface Place {
  /** Only a path when the fault lies with the file as a whole. */
  file: Document | string;
  offset?: number;
  /** Where the text at fault ends. Without it, nothing is quoted. */
  end?: number;
}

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
