import { addonIncompleteAgent, addonIncompleteSkill } from './addon/completeness.ts';
import { addonMissingPart, addonRulesIndex, addonUnlistedPart } from './addon/listing.ts';
import { addonDevOnly, addonManifest, addonReadme, addonVersion } from './addon/manifest.ts';
import { addonPlacement, addonUnsourcedCopy } from './addon/placement.ts';
import { addonLocalReference, addonLooseReference } from './addon/references.ts';
import { addonCircularCall, addonCommandWiring } from './addon/wiring.ts';
import type { Profile, Rule } from './rule.ts';
import { agentsFolder } from './rules/agents-folder.ts';
import { missingBundledFile, unshippedFile } from './rules/bundled-files.ts';
import { legacyEncoding, unreadableFile } from './rules/encoding.ts';
import { invalidField } from './rules/invalid-field.ts';
import { invalidManifest } from './rules/invalid-manifest.ts';
import { misspeltKey, nonSpecKey } from './rules/keys.ts';
import { longField } from './rules/long-field.ts';
import { misplacedComponent } from './rules/misplaced-component.ts';
import { nameClash } from './rules/name-clash.ts';
import { invalidPluginConfig, missingPluginFile } from './rules/plugin-files.ts';
import { incompleteAgent, missingField, missingFrontMatter } from './rules/required-fields.ts';
import { committedSecret, hiddenText, invisibleCharacter } from './rules/safety.ts';
import { longSkill, oversizedSkill } from './rules/size.ts';
import { invalidName, nameMismatch, skillFileName } from './rules/skill-name.ts';
import { unknownAgent, unknownSpawn } from './rules/spawns.ts';
import { duplicateKey, invalidFrontMatter, truncatedValue, unquotedValue } from './rules/syntax.ts';
import { versionMismatch } from './rules/version-mismatch.ts';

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
  misplacedComponent,
  missingBundledFile,
  unshippedFile,
  longSkill,
  oversizedSkill,
  committedSecret,
  hiddenText,
  invisibleCharacter,
  invalidManifest,
  invalidPluginConfig,
  missingPluginFile,
  agentsFolder,
  versionMismatch,
  addonManifest,
  addonVersion,
  addonDevOnly,
  addonReadme,
  addonMissingPart,
  addonUnlistedPart,
  addonRulesIndex,
  addonIncompleteSkill,
  addonIncompleteAgent,
  addonPlacement,
  addonUnsourcedCopy,
  addonLocalReference,
  addonLooseReference,
  addonCommandWiring,
  addonCircularCall,
];

export function rulesOf(profile: Profile): Rule[] {
  return RULES.filter(({ profiles = ['default'] }) => profiles.includes(profile));
}
