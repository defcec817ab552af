import { textOf } from '../../../catalog/values.ts';
import { folderOf, isWithin } from '../../../core/paths.ts';
import type { Addon, AddonComponent, AddonComponentKind } from '../addon/addon.ts';
import { addonDevOnly, addonManifest, addonReadme, addonVersion } from '../addon/manifest.ts';
import { addonPlacement, addonUnsourcedCopy } from '../addon/placement.ts';
import { addonLocalReference, addonLooseReference } from '../addon/references.ts';
import { atJson } from '../places.ts';
import { type Check, type Checklist, ofRules, type Take } from './checklist.ts';

export const PLACEMENT_RULES = [addonPlacement, addonUnsourcedCopy];

const COMPLETE: Record<AddonComponentKind, string> = {
  skill: 'SKILL.md present, front matter and sections complete',
  agent: 'file present, front matter complete',
  rule: 'rule file present, in RULES-INDEX.md',
  command: 'file present, front matter valid',
};

export function addonChecklist(addon: Addon, take: Take): Checklist {
  const { id, folder, fields, parts, rulesIndex } = addon;
  const version = textOf(fields?.version);
  const manifest = [
    ofRules(take, [addonManifest], 'manifest.json is valid JSON, with every required field'),
    ...(version ? [ofRules(take, [addonVersion], `version ${version} is CalVer`)] : []),
    ...(fields?.devOnly === true
      ? [ofRules(take, [addonDevOnly], 'devOnly: true (left out of "aiwg use all")')]
      : []),
  ];
  const readme = ofRules(take, [addonReadme], 'README.md present');
  const placement = ofRules(take, PLACEMENT_RULES, 'no deployed file lacks its source');
  const references = referencesCheck(take);
  const partsOf = (kind: AddonComponentKind, heading: string): [string, Check[]] => {
    const own = parts.filter((part) => part.kind === kind);
    const index = kind === 'rule' ? take(({ file }) => file === rulesIndex) : [];
    const checks = own.map((part) => partCheck(addon, part, take, index.length > 0));
    return [
      `${heading} (${own.filter(({ listedAt }) => listedAt).length} listed)`,
      [
        ...(own.length ? checks : [{ passed: `no ${kind}s declared`, findings: [] }]),
        ...(index.length ? [{ passed: '', findings: index }] : []),
      ],
    ];
  };
  const sections = new Map([
    ['Manifest', manifest],
    ['README', [readme]],
    partsOf('skill', 'Skills'),
    partsOf('agent', 'Agents'),
    partsOf('rule', 'Rules'),
    partsOf('command', 'Commands'),
    ['Placement violations', [placement]],
    ['.aiwg/ and other references', [references]],
  ]);
  const others = take(() => true);
  if (others.length) sections.set('Other files', [{ passed: '', findings: others }]);
  const title = `Addon Validation: ${id}${version ? ` v${version}` : ''}`;
  return { title, path: `${folder || '.'}/`, isAddon: true, sections };
}

function partCheck(
  { manifest }: Addon,
  part: AddonComponent,
  take: Take,
  lacksIndex: boolean,
): Check {
  const { kind, name, path, listedAt } = part;
  const listing =
    manifest && listedAt && manifest.positionAt(atJson(manifest, listedAt).offset ?? 0);
  const findings = take(
    ({ file, line, column }) =>
      isWithin(file, kind === 'skill' ? folderOf(path) : path) ||
      (file === manifest?.path && line === listing?.line && column === listing.column),
  );
  const state = lacksIndex || !listedAt ? 'file present' : COMPLETE[kind];
  return { label: name, passed: `${name}: ${state}`, findings };
}

export function referencesCheck(take: Take): Check {
  const rules = [addonLocalReference, addonLooseReference];
  return ofRules(take, rules, 'no repo-local or legacy @-references');
}
