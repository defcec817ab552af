import { describe, expect, test } from 'vitest';
import { component, markdown, Project } from '../support/project.ts';
import { found, json, reportOn, SKILL, said } from './support.ts';

const AGENT = '.claude/agents/critic.md';
const COMMAND = '.claude/commands/ship.md';
const pdf = (more: string) => component('pdf', more);
const described = (description: string) => markdown(`name: pdf\ndescription: ${description}`);

describe('a skill', () => {
  // The file, then "severity rule line" for the default profile and for the spec.
  test.each<[string, string | Buffer, string[], string[]]>([
    [
      'with nothing wrong',
      pdf('license: MIT\nmetadata:\n  version: 1.0\nallowed-tools: Read Grep'),
      [],
      [],
    ],
    ['with a BOM and CRLF', `\uFEFF${pdf('').replaceAll('\n', '\r\n')}`, [], []],
    ['with dashes in a value', described('"Splits at --- marks."'), [], []],
    ['in flow style', pdf('metadata: {team: docs}'), [], []],
    [
      'without front matter',
      '# PDF\n',
      ['warning missing-front-matter 1'],
      ['error missing-front-matter 1'],
    ],
    ['that is empty', '', ['warning missing-front-matter 1'], ['error missing-front-matter 1']],
    [
      'without a name',
      markdown('description: Splits.'),
      ['warning missing-field 1'],
      ['error missing-field 1'],
    ],
    [
      'with an empty description',
      described('""'),
      ['warning missing-field 3'],
      ['error missing-field 3'],
    ],
    [
      'with a colon',
      described('Use when: asked'),
      ['warning unquoted-value 3'],
      ['error unquoted-value 3'],
    ],
    [
      'with a hash',
      described('Use for #12'),
      ['warning truncated-value 3'],
      ['warning truncated-value 3'],
    ],
    ['with a key twice', pdf('name: pdf'), ['warning duplicate-key 4'], ['error duplicate-key 4']],
    [
      'with an open quote',
      described('"Splits'),
      ['error invalid-front-matter 3'],
      ['error invalid-front-matter 3'],
    ],
    [
      'after a blank line',
      `\n${pdf('')}`,
      ['error invalid-front-matter 2'],
      ['error invalid-front-matter 2'],
    ],
    [
      'in JavaScript',
      '---js\n{}\n---\n',
      ['error invalid-front-matter 1'],
      ['error invalid-front-matter 1'],
    ],
    [
      'with a list for a description',
      described('[to do]'),
      ['warning invalid-field 3'],
      ['error invalid-field 3'],
    ],
    ['with 1,024 emoji', described('😀'.repeat(1024)), [], []],
    [
      'with 1,025 letters',
      described('x'.repeat(1025)),
      ['warning long-field 3'],
      ['error long-field 3'],
    ],
    [
      'with long requirements',
      pdf(`compatibility: ${'x'.repeat(501)}`),
      ['warning long-field 4'],
      ['error long-field 4'],
    ],
    ['with empty requirements', pdf('compatibility:'), [], ['error invalid-field 4']],
    ['with a list of tools', pdf('allowed-tools: [Read, Grep]'), [], ['error invalid-field 4']],
    ['with nested metadata', pdf('metadata:\n  a:\n    b: c'), [], ['error invalid-field 4']],
    ['with a field of Claude Code', pdf('argument-hint: "[file]"'), [], ['error non-spec-key 4']],
    [
      'under another name',
      component('other'),
      ['warning name-mismatch 2'],
      ['error name-mismatch 2'],
    ],
    ...['PDF', 'pdf--tools', '-pdf', 'pdf_tools', 'x'.repeat(65)].map(
      (name): [string, string, string[], string[]] => [
        `named ${name}`,
        component(name),
        ['warning invalid-name 2'],
        ['error invalid-name 2'],
      ],
    ),
    [
      'in UTF-16',
      Buffer.from(`\uFEFF${pdf('')}`, 'utf16le'),
      ['error unreadable-file 1'],
      ['error unreadable-file 1'],
    ],
    [
      'in Latin-1',
      Buffer.from(described('Für PDF.'), 'latin1'),
      ['warning legacy-encoding 3'],
      ['error legacy-encoding 3'],
    ],
    [
      'of 11 MiB',
      pdf('') + 'x'.repeat(11 << 20),
      ['error unreadable-file 1'],
      ['error unreadable-file 1'],
    ],
  ])('%s', async (_, text, byDefault, bySpec) => {
    const project = Project.with({ [SKILL]: text });
    const graded = async (profile: 'default' | 'spec') =>
      (await reportOn(project, { profile })).findings.map(
        ({ severity, rule, line }) => `${severity} ${rule} ${line}`,
      );
    expect([await graded('default'), await graded('spec')]).toEqual([byDefault, bySpec]);
  });

  test('may be named in any script under the spec, though installers drop it', async () => {
    const files = { 'skills/技能/SKILL.md': component('技能') };
    const { summary } = await reportOn(files, { profile: 'spec' });
    expect(summary).toMatchObject({ errors: 0, warnings: 1 });
  });

  test('at the root need not match the checkout, and needs capitals on Linux', async () => {
    const files = { 'SKILL.md': pdf(''), 'skills/zip/skill.md': component('zip') };
    expect(await found(files)).toEqual(['skill-file-name skills/zip/skill.md:1']);
  });

  test('is all that the spec profile looks at', async () => {
    const files = { [SKILL]: pdf(''), [AGENT]: 'Review.\n', '.claude-plugin/plugin.json': '{' };
    expect(await found(files, { profile: 'spec' })).toEqual([]);
  });

  test('loses the end of a long listing', async () => {
    expect(await found({ [SKILL]: pdf(`when_to_use: ${'x'.repeat(1530)}`) })).toEqual([
      `long-field ${SKILL}:4`,
    ]);
  });
});

test('an agent needs what its own client needs', async () => {
  const nameless = markdown('description: Reviews.\nmode: subagent');
  expect(
    await found({
      '.claude/agents/bare.md': 'Review.\n',
      '.claude/agents/nameless.md': nameless,
      '.github/agents/a.agent.md': nameless,
      '.github/agents/b.agent.md': markdown('tools: [read]'),
      '.opencode/agent/c.md': nameless,
      'agents/d.md': nameless,
      [COMMAND]: 'Ship it.\n',
    }),
  ).toEqual([
    'incomplete-agent .claude/agents/bare.md:1',
    'incomplete-agent .claude/agents/nameless.md:1',
    'missing-field .github/agents/b.agent.md:1',
    'missing-field agents/d.md:1',
  ]);
});

test('a hint in brackets is fine in a command, and a list in a skill', async () => {
  const hint = 'argument-hint: [file] # or a folder';
  const { findings } = await reportOn({ [SKILL]: pdf(hint), [COMMAND]: markdown(hint) });
  expect(findings).toMatchObject([
    { file: SKILL, reference: '[file]', fix: { replacement: '"[file]"' } },
  ]);
});

test.each([
  ['description:\u00a0Splits.', 'Replace the no-break or wide space with a plain one.'],
  ['description：拆分', 'Replace the wide "：" with ": ".'],
  ['description:Splits.', 'Put a space after the colon.'],
  ['description: Splits.\nmetadata:\n\tteam: docs', 'Indent with spaces, not tabs.'],
  ['description: #1 for splitting', 'Put the value in quotes: "#" starts a comment.'],
])('the hint for %j names the cause', async (field, hint) => {
  const { findings } = await reportOn({ [SKILL]: markdown(`name: pdf\n${field}`) });
  expect(findings).toMatchObject([{ hint }]);
});

describe('keys', () => {
  test('a slip gets a suggestion', async () => {
    expect(
      await said({
        [AGENT]: component('critic', 'allowed-tools: Read\nmodle: opus'),
        [SKILL]: markdown('name: pdf\ndiscription: Splits.\nallowed_tools: Read\nlicence: MIT'),
        'kit/.claude-plugin/plugin.json': json({ name: 'kit', mcpservers: {} }),
      }),
    ).toEqual([
      'warning: Clients ignore "allowed-tools" here. Did you mean "tools"?',
      'warning: Clients ignore "modle" here. Did you mean "model"?',
      'warning: The skill has no "description", so some clients skip it. Did you mean "description" for "discription"?',
      'warning: Clients ignore "allowed_tools" here. Did you mean "allowed-tools"?',
      'warning: Clients ignore "licence" here. Did you mean "license"?',
      'warning: Clients ignore "mcpservers" here. Did you mean "mcpServers"?',
    ]);
  });

  test("a team's own are left alone", async () => {
    const own = 'version tags owner mode content effect books path args type constructor'
      .split(' ')
      .map((key) => `${key}: x`)
      .join('\n');
    expect(
      await found({ [SKILL]: pdf(`${own}\ncontext: billing`), [AGENT]: component('critic', own) }),
    ).toEqual([]);
  });
});

test('values that a client cannot use', async () => {
  expect(
    await said({
      [AGENT]: component('critic', 'model: sonet\npermissionMode: always\nmaxTurns: 0'),
      '.claude/agents/good.md': component(
        'good',
        'model: claude-next\nmaxTurns: 5\nmemory: user\ntools:',
      ),
      [SKILL]: pdf('user-invocable: never\ndisable-model-invocation: "true"'),
    }),
  ).toEqual([
    'warning: "model" cannot be "sonet". Write "sonnet".',
    expect.stringMatching(/^warning: "permissionMode" cannot be "always". Write one of default, /),
    'warning: "maxTurns" cannot be 0. Write a whole number above 0.',
    'warning: "user-invocable" cannot be "never". Write true or false.',
  ]);
});
