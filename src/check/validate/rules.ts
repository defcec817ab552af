import type { Profile, Rule } from './rule.ts';
import { legacyEncoding, unreadableFile } from './rules/encoding.ts';
import { invalidField } from './rules/invalid-field.ts';
import { misspeltKey, nonSpecKey } from './rules/keys.ts';
import { longField } from './rules/long-field.ts';
import { nameClash } from './rules/name-clash.ts';
import { incompleteAgent, missingField, missingFrontMatter } from './rules/required-fields.ts';
import { committedSecret, hiddenText, invisibleCharacter } from './rules/safety.ts';
import { longSkill, oversizedSkill } from './rules/size.ts';
import { invalidName, nameMismatch, skillFileName } from './rules/skill-name.ts';
import { unknownAgent, unknownSpawn } from './rules/spawns.ts';
import { duplicateKey, invalidFrontMatter, truncatedValue, unquotedValue } from './rules/syntax.ts';

/** In the order of the reference. */
export const RULES: readonly Rule[] = [
  unreadableFile,
  legacyEncoding,
  invalidFrontMatter,
  unquotedValue,
  truncatedValue,
  duplicateKey,
  missingFrontMatter,
  missingField,
  incompleteAgent,
  misspeltKey,
  nonSpecKey,
  invalidField,
  longField,
  invalidName,
  nameMismatch,
  skillFileName,
  nameClash,
  unknownSpawn,
  unknownAgent,
  longSkill,
  oversizedSkill,
  committedSecret,
  hiddenText,
  invisibleCharacter,
];

export function rulesOf(profile: Profile): Rule[] {
  return RULES.filter(({ profiles = ['default'] }) => profiles.includes(profile));
}
