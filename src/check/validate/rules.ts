import { addonIncompleteAgent, addonIncompleteSkill } from './addon/completeness.ts';
import { addonMissingPart, addonRulesIndex, addonUnlistedPart } from './addon/listing.ts';
import { addonDevOnly, addonManifest, addonReadme, addonVersion } from './addon/manifest.ts';
import { addonPlacement, addonUnsourcedCopy } from './addon/placement.ts';
import { addonLocalReference, addonLooseReference } from './addon/references.ts';
import { addonCircularCall, addonCommandWiring } from './addon/wiring.ts';
import type { Profile } from './inspection.ts';
import type { Rule } from './rule.ts';
import { accidentalCommand } from './rules/accidental-command.ts';
import { agentsFolder } from './rules/agents-folder.ts';
import { brokenSkillLink } from './rules/broken-skill-link.ts';
import { missingBundledFile, unshippedFile } from './rules/bundled-files.ts';
import { conflictingManifests } from './rules/conflicting-manifests.ts';
import { descriptionTag } from './rules/description-tag.ts';
import { legacyEncoding, unreadableFile } from './rules/encoding.ts';
import { fileOutsideSkill } from './rules/file-outside-skill.ts';
import { duplicateHooks, invalidHooks } from './rules/hooks.ts';
import { invalidField } from './rules/invalid-field.ts';
import { invalidManifest } from './rules/invalid-manifest.ts';
import { misspeltKey, nonSpecKey } from './rules/keys.ts';
import { longField } from './rules/long-field.ts';
import { misplacedComponent } from './rules/misplaced-component.ts';
import { nameClash, shadowedCommand } from './rules/name-clash.ts';
import { noteAsComponent } from './rules/note-as-component.ts';
import { invalidPluginConfig, missingPluginFile } from './rules/plugin-files.ts';
import { incompleteAgent, missingField, missingFrontMatter } from './rules/required-fields.ts';
import { committedSecret, hiddenText, invisibleCharacter } from './rules/safety.ts';
import { longSkill, oversizedSkill } from './rules/size.ts';
import { invalidName, nameMismatch, skillFileName } from './rules/skill-name.ts';
import { unknownAgent, unknownSpawn } from './rules/spawns.ts';
import { duplicateKey, invalidFrontMatter, truncatedValue, unquotedValue } from './rules/syntax.ts';
import { versionMismatch } from './rules/version-mismatch.ts';

/**
 * These go by front matter, manifests and paths: no edit to a body or a script trips them, unless
 * the file was a copy of another (`name-clash`).
 */
const STRUCTURE_RULES: readonly Rule[] = [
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
  descriptionTag,
  invalidName,
  nameMismatch,
  skillFileName,
  nameClash,
  shadowedCommand,
  unknownSpawn,
  unknownAgent,
  misplacedComponent,
  noteAsComponent,
  invalidManifest,
  conflictingManifests,
  invalidPluginConfig,
  invalidHooks,
  duplicateHooks,
  missingPluginFile,
  agentsFolder,
  versionMismatch,
  addonManifest,
  addonVersion,
  addonDevOnly,
  addonMissingPart,
  addonUnlistedPart,
  addonIncompleteAgent,
  addonPlacement,
  addonUnsourcedCopy,
  addonCommandWiring,
];

const CONTENT_RULES: readonly Rule[] = [
  unreadableFile,
  legacyEncoding,
  brokenSkillLink,
  missingBundledFile,
  fileOutsideSkill,
  unshippedFile,
  accidentalCommand,
  longSkill,
  oversizedSkill,
  committedSecret,
  hiddenText,
  invisibleCharacter,
  addonReadme,
  addonRulesIndex,
  addonIncompleteSkill,
  addonLocalReference,
  addonLooseReference,
  addonCircularCall,
];

const isHouseRule = ({ id }: Rule): number => Number(id.startsWith('addon-'));

/** In the order of the reference. */
export const RULES: readonly Rule[] = [...STRUCTURE_RULES, ...CONTENT_RULES].sort(
  (a, b) => isHouseRule(a) - isHouseRule(b),
);

export function rulesOf(profile: Profile): Rule[] {
  return RULES.filter(({ profiles = ['default'] }) => profiles.includes(profile));
}

/** `check` also runs `scan`, which reports every broken link, with its history. */
export function rulesOfCheck(): Rule[] {
  return rulesOf('default').filter((rule) => rule !== brokenSkillLink);
}

export function readsContent(rule: Rule): boolean {
  return CONTENT_RULES.includes(rule);
}
