import { afterEach, describe, expect, test, vi } from 'vitest';
import { component, type Files, Project } from '../support/project.ts';
import { ADDON, addon, addonSkill, found, json, reportOn, SKILL } from './support.ts';

const TIDY = `${ADDON}/skills/tidy/SKILL.md`;

async function faults(files: Files, options = {}) {
  const project = Project.with(addon(), files);
  const { findings } = await reportOn(project, options);
  return findings.map(
    ({ rule, file, message }) => `${rule} ${file.replace(`${ADDON}/`, '')}: ${message}`,
  );
}

afterEach(() => vi.unstubAllEnvs());

test('house rules hold in addons, wherever they are, and nowhere else', async () => {
  expect(
    await found({
      ...addon(),
      ...addon({ version: '1.0.0' }, 'packs/other'),
      [SKILL]: component('pdf', '', 'See @.claude/x.md and @.aiwg/y.md.\n'),
      'addons/browser/manifest.json': json({ manifest_version: 3, description: 'addon' }),
    }),
  ).toEqual(['addon-version packs/other/manifest.json:5']);
});

describe('the manifest', () => {
  test.each(['2026.04.0', '2026.4.01', '2026.13.0', '26.4.0', '2026.4', 'v2026.4.0'])(
    '%s is no CalVer',
    async (version) => {
      expect(await found(addon({ version }))).toEqual([`addon-version ${ADDON}/manifest.json:5`]);
    },
  );

  test('fields', async () => {
    expect(
      await faults(addon({ id: undefined, type: 'plugin', core: 'no', devOnly: true }), {
        verbose: true,
      }),
    ).toEqual([
      'addon-manifest manifest.json: "id" is missing.',
      'addon-manifest manifest.json: "type" cannot be "plugin".',
      'addon-manifest manifest.json: "core" cannot be "no".',
      'addon-dev-only manifest.json: "devOnly" keeps the addon out of "aiwg use all".',
    ]);
  });

  test.each([
    [null, 'The addon has no manifest.json.'],
    ['{"type": "addon"', 'The file is not valid JSON: close brace expected.'],
  ])('%j is one fault, and makes no orphans', async (text, message) => {
    expect(await faults({ [`${ADDON}/manifest.json`]: text })).toEqual([
      `addon-manifest manifest.json: ${message}`,
    ]);
  });

  test('may list objects, paths, or under "components"', async () => {
    const fields = {
      skills: [{ id: 'tidy' }],
      agents: ['agents/critic.md'],
      rules: undefined,
      components: { rules: ['be-brief'] },
    };
    expect(await found(addon(fields))).toEqual([]);
  });
});

test.each([
  [null, 'missing'],
  [' \n', 'empty'],
])('a README that is %j', async (text, state) => {
  expect(await faults({ [`${ADDON}/README.md`]: text })).toEqual([
    `addon-readme README.md: The addon's README.md is ${state}.`,
  ]);
});

test('missing and orphaned parts', async () => {
  expect(
    await faults(addon({ skills: ['gone'], agents: ['lost'], rules: ['be'], commands: ['run'] })),
  ).toEqual([
    "addon-unlisted-part agents/critic.md: The addon's manifest does not list this agent.",
    'addon-missing-part manifest.json: The skill "gone" is listed, but its file is missing.',
    'addon-missing-part manifest.json: The agent "lost" is listed, but its file is missing.',
    'addon-missing-part manifest.json: The rule "be" is listed, but its file is missing.',
    'addon-rules-index manifest.json: The rule "be" is not in RULES-INDEX.md.',
    'addon-missing-part manifest.json: The command "run" is listed, but its file is missing.',
    "addon-unlisted-part rules/be-brief.md: The addon's manifest does not list this rule.",
    "addon-unlisted-part skills/tidy/SKILL.md: The addon's manifest does not list this skill.",
  ]);
});

test('a listed skill that lies loose is to be moved', async () => {
  const files = { ...addon({ skills: ['tidy', 'sort'] }), [`${ADDON}/skills/sort.md`]: '# Sort\n' };
  expect((await reportOn(files)).findings).toMatchObject([
    { hint: `Move ${ADDON}/skills/sort.md to ${ADDON}/skills/sort/SKILL.md.` },
  ]);
});

test('incomplete parts', async () => {
  expect(
    await faults({
      [TIDY]: component('tidy', '', '```md\n# Title\n## Process\nx\n```\n\n## Examples\n'),
      [`${ADDON}/agents/critic.md`]: 'Review.\n',
      [`${ADDON}/rules/RULES-INDEX.md`]: null,
    }),
  ).toEqual([
    'addon-incomplete-agent agents/critic.md: The agent has no "model".',
    'addon-incomplete-agent agents/critic.md: The agent has no "tools".',
    'incomplete-agent agents/critic.md: The agent has no front matter, so it does not load.',
    'addon-rules-index rules/RULES-INDEX.md: The addon lists rules, but has no RULES-INDEX.md.',
    'addon-incomplete-skill skills/tidy/SKILL.md: The skill has no "# Title" heading.',
    'addon-incomplete-skill skills/tidy/SKILL.md: The skill has no "## Behavior" or "## Process" section.',
    'addon-incomplete-skill skills/tidy/SKILL.md: The skill has no "## Examples" section.',
  ]);
});

test('placement', async () => {
  const files = {
    ...addon({ skills: ['tidy', 'pdf'] }),
    [SKILL]: component('pdf'),
    '.claude/skills/tidy/SKILL.md': addonSkill('tidy'),
    '.claude/skills/stray/SKILL.md': component('stray'),
  };
  const always = [`addon-placement ${SKILL}:1`, `addon-missing-part ${ADDON}/manifest.json:11`];
  expect(await found(files)).toEqual(always);
  expect(await found(files, { paths: ['kit'] })).toEqual([
    always[0],
    'addon-unsourced-copy .claude/skills/stray/SKILL.md:1',
    always[1],
  ]);
  expect(await found(files, { paths: [SKILL] })).toEqual([always[0]]);
  expect(await found(addon({}, '.claude/kit'), { paths: ['tidy'] })).toEqual([
    'addon-placement .claude/kit/skills/tidy/SKILL.md:1',
  ]);
  expect(await found(addon({}, '.claude/kit'))).toEqual([
    'addon-placement .claude/kit/manifest.json:1',
  ]);
});

test('@-references', async () => {
  vi.stubEnv('SET_CORPUS', '/corpus');
  const fine =
    '@$AIWG_ROOT/docs/a.md @$SET_CORPUS/a.md @.aiwg/AIWG.md @.aiwg/frameworks/a.md @.aiwg/plans/a.md. @.aiwg/<path> @docs/own.md @types/node me@docs/x @$ARGUMENTS/a.md @$CLAUDE_PLUGIN_ROOT/a.md\n```\n@.claude/sample.md\n```';
  const faulty =
    '@.aiwg/plans-old/a.md @.aiwg/plans/../b.md @.claude/a.md @$UNSET_CORPUS/a.md @agentic/code/a.md @src/a.ts @docs/a.md @tools/a.mjs';
  const { findings } = await reportOn({
    ...addon(),
    [TIDY]: addonSkill('tidy', `${fine}\n${faulty}\n`),
    [`${ADDON}/skills/tidy/docs/own.md`]: '',
    'agentic/code/frameworks/plan/manifest.json': json({
      memory: { creates: [{ path: '.aiwg/plans/' }] },
    }),
  });
  expect(findings.map(({ severity, reference }) => [severity, reference])).toEqual(
    faulty.split(' ').map((reference, index) => [index < 3 ? 'error' : 'warning', reference]),
  );
});

describe('commands of the CLI', () => {
  const DEFINITIONS = 'src/extensions/commands/definitions.ts';
  const define = (id: string, more = '') =>
    `export const x = {\n  id: '${id}', // it's {\n  ${more}\n};\n`;
  const bySkill = 'metadata: { executedViaSkillRunner: true },';
  const cli = {
    [DEFINITIONS]: [
      ...['plain', 'classy', 'forgotten', 'absent'].map((id) => define(id)),
      define('tidy', bySkill),
      define('ghost', bySkill),
    ].join(''),
    'src/cli/handlers/some.ts': [
      "export const plainHandler = { id: 'plain' };",
      'class Classy {\n  id = "classy";\n}',
      'export const group = [new Classy()];',
      "export const forgottenHandler = { id: 'forgotten' };",
    ].join('\n'),
    'src/cli/handlers/index.ts':
      'export const allHandlers = [\n  plainHandler,\n  // forgottenHandler,\n  ...group,\n];\nexport { forgottenHandler };\n',
  };

  test('need a registered handler or a skill', async () => {
    expect(await faults(cli)).toEqual([
      `addon-command-wiring ${DEFINITIONS}: The command "forgotten" has a handler that is not registered.`,
      `addon-command-wiring ${DEFINITIONS}: The command "absent" has no handler.`,
      `addon-command-wiring ${DEFINITIONS}: The command "ghost" is run by a skill that does not exist.`,
    ]);
    expect(await faults(cli, { paths: ['plain'] })).toEqual([]);
    expect(await found(cli)).toEqual([]);
  });

  test('get a report of their own', () => {
    const project = Project.with({ ...addon(), ...cli });
    expect(project.run('validate', 'plain', 'absent', '--format', 'report')).toMatchSnapshot();
  });

  test('must not call themselves', async () => {
    const calls =
      'Users type `aiwg tidy`.\n```bash\n# not aiwg tidy\naiwg tidy-up\naiwg tidy --all\n```\n';
    const files = { ...addon(), [TIDY]: addonSkill('tidy', calls) };
    expect(await found(files)).toEqual([]);
    expect(await found({ ...files, ...cli }, { paths: ['tidy'] })).toEqual([
      `addon-circular-call ${TIDY}:18`,
    ]);
    const declared = files[TIDY].replace('\n', '\nexecutedViaSkillRunner: true\n');
    expect(await found({ ...files, [TIDY]: declared })).toEqual([`addon-circular-call ${TIDY}:19`]);
  });
});
