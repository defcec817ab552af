import { describe, expect, test } from 'vitest';
import type { Files } from '../support/project.ts';
import {
  agent,
  agentPath,
  checked,
  command,
  config,
  lines,
  messages,
  OVERVIEW,
  PHASES,
  phases,
  settle,
  syncIn,
  TABLE,
  workflow,
} from './workflow.ts';

/** The section's lines after `change` and a sync. */
async function after(table: string[], change: Files, settings: Files = {}) {
  const project = workflow({ [PHASES]: phases(...table), ...settings }).write(change);
  await settle(project);
  return project.read(PHASES).split('\n').slice(4, -1);
}

const NO_CODER = { [agentPath('dev-coder')]: null };
const OPUS = agent('dev-coder', { model: 'opus' });

describe('a new row takes the shape of its table', () => {
  const link = (name: string) => `**[${name}](../../${agentPath(name)})**`;
  test.each([
    ['| Agent | Purpose |', (name: string) => `| ${name} | Does the ${name} work. |`],
    ['| Model | Worker | Owner |', (name: string) => `| sonnet | \`${name}\` | — |`],
    ['| File | Version |', (name: string) => `| \`${agentPath(name)}\` | 1.0.0 |`],
    ['| Sub-agent |', (name: string) => `| ${link(name)} |`],
  ])('%s', async (header, row) => {
    const table = [header, header.replace(/[^|]+/g, '---'), row('dev-planner'), row('dev-coder')];
    expect(await after(table, agent('dev-tester'))).toEqual([...table, row('dev-tester')]);
  });

  test('padding, order and a total', async () => {
    const table = [
      '| Agent         | Model  |',
      '| ------------- | ------ |',
      '| `dev-coder`   | sonnet |',
      '| `dev-planner` | sonnet |',
      '| `dev-tester`  | sonnet |',
      '| Total         | 3      |',
    ];
    const more = { ...agent('dev-fixer', { model: 'opus' }), ...agent('dev-writer') };
    expect(await after(table, more, agent('dev-tester'))).toEqual(
      table
        .toSpliced(5, 0, '| `dev-writer`  | sonnet |')
        .toSpliced(3, 0, '| `dev-fixer`   | opus   |'),
    );
  });

  test('inside a quote', async () => {
    const table = TABLE.map((line) => `> ${line}`);
    expect(await after(table, { ...agent('dev-tester'), ...NO_CODER })).toEqual([
      ...table.slice(0, 3),
      '> | — | `dev-tester.agent.md` | sonnet | — |',
    ]);
  });

  test('not of a last row that is prose', async () => {
    const table = [...TABLE, '| 3 | fix-loop, verification | varies | Fixes |'];
    expect((await after(table, agent('dev-tester'))).at(-1)).toContain('`dev-tester.agent.md`');
  });

  test('a command brings its agents', async () => {
    const project = workflow().write(command('plan', { agents: ['dev-planner.agent.md'] }));
    await settle(project);
    expect(project.read(OVERVIEW)).toMatch(
      /none \|\n\| `\/plan` \| Runs plan. \| `dev-planner` \|\n$/,
    );
  });
});

describe("people's cells", () => {
  const table = (cell: string, header = 'Model') => [
    `| Agent | ${header} |`,
    '|---|---|',
    `| \`dev-coder\` | ${cell} |`,
    '| `dev-planner` | |',
  ];

  test.each([
    ['**Sonnet** (fast enough)', '**Opus** (fast enough)'],
    ['`sonnet`', '`opus`'],
    ['Sonnet 4.5', 'Opus'],
    ['claude-opus-4-1', 'claude-opus-4-1'],
  ])('a model in %j becomes %j', async (cell, expected) => {
    expect((await after(table(cell), OPUS))[2]).toBe(`| \`dev-coder\` | ${expected} |`);
  });

  test('their wording stays, and a copy of the description follows it', async () => {
    const change = agent('dev-coder', { description: 'Writes code.' });
    const purposeAfter = async (cell: string) => (await after(table(cell, 'Purpose'), change))[2];
    expect(await purposeAfter('Our workhorse')).toBe('| `dev-coder` | Our workhorse |');
    expect(await purposeAfter('Does the dev-coder work.')).toBe('| `dev-coder` | Writes code. |');
  });

  test('a model table is kept true, but takes no new agent', async () => {
    const models = ['', '## Model Assignments', '', ...table('sonnet').slice(0, 3)];
    const result = await after([...TABLE, ...models], { ...OPUS, ...agent('dev-tester') });
    expect(result.slice(-2)).toEqual(['|---|---|', '| `dev-coder` | opus |']);
  });

  test('a model that several agents share is left to a person', async () => {
    const shared = lines('| Model | Agents |', '|---|---|', '| sonnet | dev-coder, dev-planner |');
    const project = workflow({ 'docs/workflow/models.md': shared }).write(OPUS);
    await settle(project);
    expect(project.read('docs/workflow/models.md')).toBe(shared);
    expect(await checked(project)).toEqual(['sync-stale-mention docs/workflow/models.md:3']);
  });
});

describe('the row of what is gone', () => {
  const struck = '| 2 | ~~`dev-coder.agent.md`~~ (removed) | sonnet | The code |';

  test('is struck through on request, and restored when the agent is back', async () => {
    const strikes = config({ removedRows: 'strike' });
    expect(await after(TABLE, NO_CODER, strikes)).toEqual(TABLE.with(3, struck));
    expect(await after(TABLE.with(3, struck), {}, strikes)).toEqual(TABLE);
  });

  test('is struck through where the other rows would name nobody', async () => {
    const table = TABLE.with(2, '| 1 | (you) | — | A plan |');
    const result = await after(table, { ...NO_CODER, [agentPath('dev-planner')]: null });
    expect(result).toEqual(table.with(3, struck));
  });

  test.each([
    ['says that it is planned', ['| 3 | `dev-future.agent.md` (planned) | opus | Later |']],
    ['names others too', ['| 3 | `dev-old.agent.md`, reviewers | opus | Notes |']],
  ])('stays when it %s', async (_, rows) => {
    expect(await after([...TABLE, ...rows], {})).toEqual([...TABLE, ...rows]);
  });

  test('stays under an ignore comment', async () => {
    const table = ['<!-- skilldocs-ignore-next-line -->', '', ...TABLE];
    expect(await after(table, { ...NO_CODER, ...agent('dev-tester') })).toEqual(table);
  });
});

test('tables about other things, and examples in code, are left alone', async () => {
  const others = lines(
    ...['| Name | Region |', '|---|---|', '| `dev-east` | Ohio |', '| `qa-west` | Oregon |', ''],
    ...['| Command | Effect |', '|---|---|', '| `/clear` | Built in |', '| `make` | Builds |', ''],
    ...['```md', '| Agent | Model |', '|---|---|', '| `dev-coder` | haiku |', '```'],
  );
  const run = await syncIn(workflow({ 'docs/workflow/other.md': others }));
  expect(run).toMatchObject({ inSync: true, edits: [], review: [] });
});

test('a table outside docs/workflow is kept true once the config names its doc', async () => {
  const project = workflow({ 'README.md': lines(...TABLE) }).write(OPUS);
  await settle(project);
  expect(project.read('README.md')).toBe(lines(...TABLE));
  await settle(project.write(config({ docs: ['README.md'] })));
  expect(project.read('README.md')).toContain('| opus | The code |');
});

test('prose that names what is gone is reported, and never rewritten', async () => {
  const prose = lines(
    'Ask `dev-coder` first, then dev-coder.agent.md again.',
    'A code-review step follows, with CODE-REVIEW notes.',
    'We removed `dev-planner` in spring.',
  );
  const project = workflow({ ...agent('code-review'), 'docs/workflow/guide.md': prose });
  project.commit('git rm -q .claude/agents/*');
  const { review } = await settle(project);
  expect(messages(review)).toEqual([
    '`dev-coder` is gone, but is still named here and in 1 other place.',
  ]);
  expect(project.read('docs/workflow/guide.md')).toBe(prose);
});
