import type { CliCommand } from '../addon/cli-commands.ts';
import { addonIncompleteAgent, addonIncompleteSkill } from '../addon/completeness.ts';
import { addonUnlistedPart } from '../addon/listing.ts';
import { addonCircularCall, addonCommandWiring } from '../addon/wiring.ts';
import type { Profile, Subject } from '../inspection.ts';
import { brokenSkillLink } from '../rules/broken-skill-link.ts';
import { missingBundledFile, unshippedFile } from '../rules/bundled-files.ts';
import { fileOutsideSkill } from '../rules/file-outside-skill.ts';
import { incompleteAgent } from '../rules/required-fields.ts';
import { committedSecret, hiddenText, invisibleCharacter } from '../rules/safety.ts';
import { longSkill, oversizedSkill } from '../rules/size.ts';
import { PLACEMENT_RULES, referencesCheck } from './addon-checklist.ts';
import { type Check, type Checklist, ofRules, remainder, type Take } from './checklist.ts';

const SAFETY_RULES = [committedSecret, hiddenText, invisibleCharacter];
const BUNDLE_RULES = [
  longSkill,
  oversizedSkill,
  brokenSkillLink,
  missingBundledFile,
  fileOutsideSkill,
  unshippedFile,
];

export function componentChecklist(subject: Subject, profile: Profile, take: Take): Checklist {
  const { kind, stem, path } = subject;
  const checks = kind === 'skill' ? [ofRules(take, BUNDLE_RULES, 'size and files in order')] : [];
  if (profile === 'default') {
    checks.push(ofRules(take, SAFETY_RULES, 'no secrets or hidden text'));
    checks.push(...houseChecks(subject, take));
  }
  checks.unshift(remainder(take, 'front matter and fields valid'));
  return plainChecklist(`Component Validation: ${stem} (${kind})`, path, checks);
}

export function cliCommandChecklist({ id, path, runsSkill }: CliCommand, take: Take): Checklist {
  const wiring = runsSkill ? 'run by its skill' : 'handler registered in allHandlers';
  return plainChecklist(`Component Validation: ${id} (command)`, path, [
    { passed: 'definition present', findings: [] },
    ofRules(take, [addonCommandWiring], wiring),
  ]);
}

export function fileChecklist(path: string, take: Take): Checklist {
  const check = remainder(take, 'valid, and all that it names exists');
  return plainChecklist(`File Validation: ${path}`, path, [check]);
}

function houseChecks({ kind, addon }: Subject, take: Take): Check[] {
  if (!addon) return [];
  const checks: Check[] = [];
  if (kind === 'skill') {
    checks.push(
      ofRules(take, [addonIncompleteSkill], 'description, title, behavior and examples present'),
      ofRules(take, [addonCircularCall], 'no circular call'),
    );
  }
  if (kind === 'agent') {
    const rules = [incompleteAgent, addonIncompleteAgent];
    checks.push(ofRules(take, rules, 'name, description, model and tools present'));
  }
  if (kind !== 'command' && addon.fields) {
    checks.push(ofRules(take, [addonUnlistedPart], `listed in ${addon.manifestPath}`));
  }
  const placement = ofRules(take, PLACEMENT_RULES, 'lives outside the deployment folders');
  return [...checks, placement, referencesCheck(take)];
}

function plainChecklist(title: string, path: string, checks: Check[]): Checklist {
  return { title, path, isAddon: false, sections: new Map([['Checks', checks]]) };
}
