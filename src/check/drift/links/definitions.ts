import type { Problem } from '../../../core/findings/rule.ts';
import { oneLine } from '../../../core/prose/text.ts';
import type { MentionInPassage } from '../docs/passage.ts';

/** No reader follows a `[label]: url` that no link uses, and nobody tidies one out of a record. */
export function asUnusedDefinition({ doc, passage }: MentionInPassage): Pick<Problem, 'severity'> {
  const label = /(\[[^\]]+\]): *<?$/.exec(passage.before)?.[1];
  const plain = (text: string): string => oneLine(text.toLowerCase());
  if (label === undefined || plain(passage.document.text).split(plain(label)).length > 2) return {};
  return { severity: doc.role === 'record' ? 'info' : 'warning' };
}
