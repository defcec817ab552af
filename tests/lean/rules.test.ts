import { expect, test } from 'vitest';
import { Project } from '../support/project.ts';
import { doc, generate, HEADER, linesFrom, shell } from './support.ts';

const TRAP = 'Never edit `schema.sql` by hand, because the next build overwrites it.';
const guide = (...blocks: string[]) => ({ 'CONTRIBUTING.md': doc('# Contributing', ...blocks) });

test('sorts what passes the filter into five categories, and drops the rest', async () => {
  const project = new Project().write({
    'package.json':
      '{"scripts":{"build":"tsc --sourceMap","test":"jest"},"engines":{"node":">=22"}}',
    '.env.example': 'DATABASE_URL=\n',
    'README.md': doc(
      '# Ledger',
      'Ledger is a billing service. The `src/routes` folder holds the handlers.',
      '## Prerequisites',
      '- Node.js 22+\n- Git\n- `wkhtmltopdf` for invoices\n- Familiarity with SQL',
      '## Development',
      shell(
        'npm install',
        'npm test',
        'npx tsc --sourceMap',
        '# Run the contract tests',
        'TZ=UTC npx jest --selectProjects contract',
      ),
      '`DATABASE_URL` must be set.',
      '`STRIPE_TEST_KEY` must be set for the payment tests.',
      'RabbitMQ must be running on port 5673.',
      'The suites share one schema, so parallel runs are flaky.',
      'The export job is triggered by a nightly cron. It must be idempotent.',
      'Older reports use string SQL. New reports must use the query builder.',
      "Don't commit to main. Run `npm test` before committing. PRs need two approvals.",
    ),
  });
  expect((await generate(project)).text).toBe(`${HEADER}
## Commands
- \`TZ=UTC npx jest --selectProjects contract\`: run the contract tests

## Caveats
- The suites share one schema, so parallel runs are flaky.
- The export job is triggered by a nightly cron. It must be idempotent.

## Deprecated Patterns
- Older reports use string SQL. New reports must use the query builder.

## Environment
- \`STRIPE_TEST_KEY\` must be set for the payment tests.
- RabbitMQ must be running on port 5673.

## Dependencies
- Requires \`wkhtmltopdf\` for invoices
`);
});

test("a library's docs speak to its users, unless they or the config say otherwise", async () => {
  const files = {
    'package.json': '{"name":"quill"}',
    'README.md': doc(
      '# Quill',
      shell('npm i quill'),
      'Never call `close()` twice in a test.',
      '## Development',
      TRAP,
    ),
    'docs/testing.md': doc(
      '# Testing',
      'Never share an `app` between tests, or state leaks silently.',
    ),
    'docs/contributing/ci.md': doc('# CI', 'Do not rename the `ci-ok` job in a pull request.'),
  };
  const ours = [TRAP, 'Do not rename the `ci-ok` job in a pull request.'];
  expect(await linesFrom(files)).toEqual(ours);
  const config = {
    'skilldocs.config.json': '{"lean":{"include":["docs/testing.md"],"exclude":["README.md"]}}',
  };
  expect(await linesFrom({ ...files, ...config })).toEqual([
    'Never share an `app` between tests, or state leaks silently.',
    ours[1],
  ]);
});

test.each([
  ['a pronoun with nothing before it', 'This silently breaks the `build` step.'],
  ['a pointer', 'Never run the `reset` command above during a build.'],
  ['an unfinished sentence', 'Never edit the generated files in `gen/`, such as:'],
  ['a need that is denied', 'You do not need `chromedriver` installed for the tests.'],
  ['a choice', 'You can run `make watch` to rebuild whenever a file changes.'],
  ['a step of a procedure', 'Make sure the `build` folder is there.'],
  [
    'a list of bad habits',
    'Never do this:\n\n- Always edit `dist/` by hand, as the build fails otherwise',
  ],
  ['a sample in a code block', `\`\`\`md\n${TRAP}\n\`\`\``],
  ['a comment', `<!-- ${TRAP} -->`],
  ['a command with a stand-in', `Run one test:\n\n${shell('pytest path/to/test.py --no-header')}`],
  ['a named stand-in', `Build it:\n\n${shell('./build --config=your_config.yml')}`],
  ['an evident tool', '## Prerequisites\n\n- make - for running the tasks'],
  ['advice on conduct', 'Do not expect a `test` report at once, and do not rebase the commits.'],
  ['an option', 'The `build` formats can be overwritten with a flag.'],
  ['a description', 'Addons are features that complement but do not extend a framework.'],
  ['a list of nouns', 'Flaky test detection, `factory` generation, mutation testing'],
])('leaves out %s', async (_, text) => {
  expect(await linesFrom(guide(text))).toEqual([]);
});

test('gives a line what it needs to stand alone', async () => {
  const lines = await linesFrom({
    ...guide(
      '## Fonts',
      '> **Warning:** never [commit](https://example.com) a <b>rebuilt</b> `.woff` (see above).',
      '## Seeds',
      'The seeds are small. Run `make seed` after each migration. Otherwise the tests fail.',
    ),
    'packages/api/CONTRIBUTING.md': doc('# API', TRAP),
  });
  expect(lines).toEqual([
    'Fonts: Never commit a rebuilt `.woff`.',
    'Run `make seed` after each migration. Otherwise the tests fail.',
    `${TRAP} (in \`packages/api\`)`,
  ]);
});

test('says a fact once, and takes none from a record of the past', async () => {
  const other = 'Never touch `legacy.cfg`, because deploys silently fail.';
  expect(
    await linesFrom({
      ...guide(TRAP),
      'docs/setup.md': doc(TRAP),
      'docs/adr/0001-config.md': doc(other),
    }),
  ).toEqual([TRAP]);
});

test('takes from config files only what is easy to read past', async () => {
  const lines = await linesFrom({
    'package.json':
      '{"scripts":{"test":"jest --runInBand"},"dependencies":{"a":"1"},"overrides":{"a":"1","b":"2"}}',
    'docker-compose.yml':
      'services:\n  cache:\n    ports: ["6380:6379"]\n  db:\n    ports: ["5432:5432"]\n    environment: ["A=${VAULT_KEY}", "B=${LEVEL:-1}"]\n',
    Makefile:
      '# Builds it\nbuild:\n\tcc a.c\n# Never run with -j, which corrupts the cache\nassets:\n\tcc b.c\n',
  });
  expect(lines).toEqual([
    '`assets` in `Makefile`: Never run with -j, which corrupts the cache',
    'The `cache` service in `docker-compose.yml` is on host port 6380, not the usual 6379',
    '`docker-compose.yml` needs `VAULT_KEY` set: no default, and no example in an env file',
    'The `test` script passes `--runInBand`: keep that flag when calling the test runner directly',
    '`overrides` in `package.json` forces the version of `a`, so change it there as well as in the dependencies',
  ]);
});

test.each([
  ['the version of Node.js', 'Requires Node 18+.', 'You need Node.js 20 or later.'],
  [
    'the port of redis',
    'Redis must be running on port 6380.',
    'Redis must be running on port 6381.',
  ],
  [
    'npm or pnpm',
    'Use `pnpm`, not `npm`, for every build.',
    'Use `npm`, not `pnpm`, for every build.',
  ],
  [
    '"run seed before test"',
    'Always run `seed` before the tests.',
    'Never run `seed` before the tests.',
  ],
])('reports a conflict over %s, and keeps neither side', async (about, one, other) => {
  const project = new Project().write({ ...guide(one, TRAP), 'SETUP.md': doc(other) });
  const { items, conflicts } = await generate(project);
  expect(items.map(({ text }) => text)).toEqual([TRAP]);
  expect(conflicts).toEqual([
    {
      about,
      statements: [
        { text: one, file: 'CONTRIBUTING.md', line: 3 },
        { text: other, file: 'SETUP.md', line: 1 },
      ],
    },
  ]);
});

test('a command is given with the folder that it runs in', async () => {
  const block = shell(
    ...['cd web', '# Test the pages', 'npx jest --shard 1'],
    ...['cd ../api', '# Test the routes', 'pytest --forked'],
    ...['cd ..', '# Build everything', 'make all --keep-going'],
  );
  expect(await linesFrom(guide(block))).toEqual([
    '`cd web && npx jest --shard 1`: test the pages',
    '`cd api && pytest --forked`: test the routes',
    '`make all --keep-going`: build everything',
  ]);
});

test('a version within the declared range is no conflict, and one below it is', async () => {
  const conflictsWith = async (text: string) =>
    (
      await generate(
        new Project().write({ ...guide(text), 'package.json': '{"engines":{"node":">=20.1"}}' }),
      )
    ).conflicts.length;
  expect(await conflictsWith('Use Node 22.')).toBe(0);
  expect(await conflictsWith('Requires Node 20+.')).toBe(0);
  expect(await conflictsWith('The docs builder needs Node 22 or later.')).toBe(0);
  expect(await conflictsWith('Requires Node 18.')).toBe(1);
});

test('reads any encoding and line end, and survives broken config', async () => {
  const utf16 = Buffer.from(`\uFEFF# 指南\r\n\r\n${TRAP.replace(' by', '\r\nby')}\r\n`, 'utf16le');
  expect(
    await linesFrom({
      'docs/开发 setup.md': utf16,
      'package.json': '{',
      'compose.yaml': 'a: [: *b',
    }),
  ).toEqual([TRAP]);
});

test('never repeats a secret, in the file or in the report', async () => {
  const token = ['ghp', 'k3Jd9sLq2Xv7Bn4Mz8Rt1Yw6Hc5Pf0Ga2Ue7'].join('_');
  const result = await generate(
    new Project().write(guide(`Never run the tests without \`${token}\`.`)),
  );
  expect(result.leftOut).toMatchObject([{ reason: 'secret', line: 3 }]);
  expect(JSON.stringify(result)).not.toContain(token);
});

test('keeps the best forty lines', async () => {
  const weak = Array.from({ length: 45 }, (_, n) => `Never edit \`a${n}/b${n}/c${n}\` by hand.`);
  const { items, leftOut } = await generate(new Project().write(guide(...weak, TRAP)));
  expect([items.length, items.at(-1)?.text, leftOut.length]).toEqual([40, TRAP, 6]);
});

test("another's rule in a quotation, and a variant of what CI runs, are left out", async () => {
  const project = new Project().write({
    '.github/workflows/ci.yml':
      'run: uv pip compile pyproject.toml --extra test --upgrade --quiet\n',
    ...guide(
      'As [the style guide](https://example.com/style) puts it:',
      '> Never edit `tables.sql` by hand, because the next build overwrites it.',
      `> ${TRAP}`,
      shell(
        '# Regenerate the test snapshot',
        'uv pip compile pyproject.toml --extra test --upgrade --universal',
      ),
    ),
  });
  expect((await generate(project)).text).toBe(`${HEADER}\n## Caveats\n- ${TRAP}\n`);
});
