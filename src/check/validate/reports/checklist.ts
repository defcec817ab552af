import { textOf } from '../../../catalog/values.ts';
import { groupBy } from '../../../core/collections.ts';
import type { Finding } from '../../../core/findings/finding.ts';
import { folderOf, foldersAbove, isWithin } from '../../../core/paths.ts';
import type { Addon, Part, PartKind } from '../addon/addon.ts';
import type { Inspection, Subject } from '../inspection.ts';
import { atJson } from '../places.ts';

/** One line of a report, or one for each finding that fails it. */
export interface Check {
  /** What holds when nothing is found. */
  passed: string;
  findings: Finding[];
  /** Goes in front of each finding. Default: in an addon, the finding's place. */
  label?: string;
}

export interface Checklist {
  title: string;
  path: string;
  isAddon: boolean;
  sections: Map<string, Check[]>;
}

/** Takes the findings that match out of a pool, so that each shows once. */
type Take = (matches: (finding: Finding) => boolean) => Finding[];

const COMPLETE: Record<PartKind, string> = {
  skill: 'SKILL.md present, front matter and sections complete',
  agent: 'file present, front matter complete',
  rule: 'rule file present, in RULES-INDEX.md',
  command: 'file present, front matter valid',
};

/** Sorts every finding under the addon or the component that it concerns. */
export function checklistsOf(inspection: Inspection, findings: readonly Finding[]): Checklist[] {
  const { addons, subjects, manifests, cliCommands } = inspection;
  const owners = new Map<string, Addon | Subject>([
    ...subjects.flatMap((each) => placesOf(each).map((place) => [place, each] as const)),
    ...addons.map((addon) => [addon.folder, addon] as const),
  ]);
  const ownerOf = ({ file, rule, message }: Finding): Addon | Subject | string =>
    addons.findLast(({ folder }) => isWithin(file, folder)) ??
    (/^addon-(placement|unsourced-copy)$/.test(rule)
      ? (addons.find(({ id }) => message.includes(`"${id}"`)) ?? addons[0])
      : [file, ...foldersAbove(file)].map((place) => owners.get(place)).find(Boolean)) ??
    file;
  const owned = groupBy(findings, ownerOf);
  const loose = subjects.filter(({ path }) => !addons.some(({ folder }) => isWithin(path, folder)));
  const files = new Set([
    ...manifests.map(({ document }) => document.path),
    ...cliCommands.map(({ path }) => path),
    ...[...owned.keys()].filter((owner) => typeof owner === 'string'),
  ]);
  const takeFrom = (owner: Addon | Subject | string): Take => {
    let pool = owned.get(owner) ?? [];
    return (matches) => {
      const taken = pool.filter(matches);
      pool = pool.filter((finding) => !matches(finding));
      return taken;
    };
  };
  return [
    ...addons.map((addon) => addonChecklist(addon, takeFrom(addon))),
    ...loose.map((subject) => componentChecklist(subject, inspection, takeFrom(subject))),
    ...[...files].map((path) => ({
      title: `File Validation: ${path}`,
      path,
      isAddon: false,
      sections: new Map([
        [
          'Checks',
          [{ passed: 'valid, and all that it names exists', findings: takeFrom(path)(() => true) }],
        ],
      ]),
    })),
  ];
}

function placesOf({ kind, path, document }: Subject): string[] {
  return kind === 'skill' && folderOf(path) ? [document.path, folderOf(path)] : [document.path];
}

function ofRules(take: Take, rules: RegExp, passed: string): Check {
  return { passed, findings: take(({ rule }) => rules.test(rule)) };
}

function addonChecklist(addon: Addon, take: Take): Checklist {
  const { id, folder, fields, parts, rulesIndex } = addon;
  const version = textOf(fields?.version);
  const manifest = [
    ofRules(take, /^addon-manifest$/, 'manifest.json is valid JSON, with every required field'),
    ...(version ? [ofRules(take, /^addon-version$/, `version ${version} is CalVer`)] : []),
    ...(fields?.devOnly === true
      ? [ofRules(take, /^addon-dev-only$/, 'devOnly: true (left out of "aiwg use all")')]
      : []),
  ];
  const readme = ofRules(take, /^addon-readme$/, 'README.md present');
  const placement = ofRules(
    take,
    /^addon-(placement|unsourced-copy)$/,
    'no deployed file lacks its source',
  );
  const references = ofRules(take, /^addon-\w+-reference$/, 'no repo-local or legacy @-references');
  const partsOf = (kind: PartKind, heading: string): [string, Check[]] => {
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

function partCheck({ manifest }: Addon, part: Part, take: Take, lacksIndex: boolean): Check {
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

function componentChecklist(subject: Subject, { profile }: Inspection, take: Take): Checklist {
  const { kind, stem, path, addon } = subject;
  const houseRules =
    addon && profile === 'default'
      ? [
          ...(kind === 'skill'
            ? [
                ofRules(
                  take,
                  /^addon-incomplete-skill$/,
                  'description, title, behavior and examples present',
                ),
              ]
            : []),
          ...(kind === 'skill' ? [ofRules(take, /^addon-circular-call$/, 'no circular call')] : []),
          ...(kind === 'agent'
            ? [ofRules(take, /incomplete-agent$/, 'name, description, model and tools present')]
            : []),
          ...(kind !== 'command' && addon.fields
            ? [ofRules(take, /^addon-unlisted-part$/, `listed in ${addon.manifestPath}`)]
            : []),
          ofRules(take, /^addon-\w+-reference$/, 'no repo-local or legacy @-references'),
        ]
      : [];
  const checks = [
    ...(profile === 'default'
      ? [ofRules(take, /secret|hidden|invisible/, 'no secrets or hidden text')]
      : []),
    ...(kind === 'skill'
      ? [
          ofRules(
            take,
            /-skill$|-(bundled|unshipped)-file$|^unshipped/,
            'size and bundled files in order',
          ),
        ]
      : []),
  ];
  const fields = { passed: 'front matter and fields valid', findings: take(() => true) };
  return {
    title: `Component Validation: ${stem} (${kind})`,
    path,
    isAddon: false,
    sections: new Map([['Checks', [fields, ...checks, ...houseRules]]]),
  };
}
