import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Project } from '../support/project.ts';
import { agent, CHANGELOG, PHASES, phases, settle, syncIn, TABLE, workflow } from './workflow.ts';

const utf16be = (text: string) => Buffer.from(text, 'utf16le').swap16();
const ENCODINGS = {
  'UTF-8': (text: string) => Buffer.from(text),
  'UTF-8 with BOM': (text: string) => Buffer.from(`\uFEFF${text}`),
  'UTF-16LE': (text: string) => Buffer.from(`\uFEFF${text}`, 'utf16le'),
  'UTF-16BE': (text: string) => utf16be(`\uFEFF${text}`),
};

function decode(bytes: Buffer, encoding: string) {
  const ordered = encoding === 'UTF-16BE' ? Buffer.from(bytes).swap16() : bytes;
  return ordered
    .toString(encoding.startsWith('UTF-16') ? 'utf16le' : 'utf8')
    .replace(/^\uFEFF/, '');
}

const sentence = fc.string({ unit: 'grapheme', maxLength: 12 }).map((text) => `Say ${text}`);
const cell = fc.constantFrom(
  ' ',
  'x',
  '  plain  ',
  ' a \\| b ',
  ' `code` ',
  ' 日本語 😀 ',
  '\t*tab*\t',
);
const block = fc.oneof(
  sentence,
  fc.constantFrom(
    'Trailing spaces  \nand\ta tab\t',
    '* one\n+ two\n    * three\n\nEnd of list.',
    '> A quote\n>\n> 😀',
    '| Key | Value |\n|:-|-:|\n|a|b|',
    '```md\n<!-- skilldocs:agents -->\n| Agent |\n|-|\n| `dev-example.agent.md` |\n```',
    '```mermaid\ngraph LR\n  Idea --> Plan\n```',
    '<details>\n<summary>More</summary>\n</details>',
    '### Notes ###',
    '***',
    '\n\n',
  ),
);
const prose = fc
  .array(block, { maxLength: 3 })
  .map((blocks) => blocks.map((each) => `${each}\n\n`).join(''));
const fate = fc.constantFrom('kept', 'changed', 'deleted', 'added');

const scenario = fc.record({
  encoding: fc.constantFrom(...(Object.keys(ENCODINGS) as (keyof typeof ENCODINGS)[])),
  lineEnds: fc.constantFrom(['\n'], ['\r\n'], ['\r\n', '\n', '\n']),
  passages: fc.array(prose, { minLength: 4, maxLength: 4 }),
  rows: fc.array(fc.record({ fate, note: cell }), { maxLength: 5 }),
  ending: fc.constantFrom('', '\n', '\n\n\n', '  '),
});

test('every byte outside changed rows, regions and the draft stays as it was', async () => {
  await fc.assert(
    fc.asyncProperty(scenario, async ({ encoding, lineEnds, passages, rows, ending }) => {
      const team = [{ fate: 'kept', note: ' ' }, ...rows].map((row, index) => ({
        ...row,
        name: `dev-${row.fate}-${index}`,
      }));
      const table = team
        .filter(({ fate }) => fate !== 'added')
        .map(({ name, note }) => `| \`${name}.agent.md\` | sonnet |${note}|\n`);
      const [a, b, c, d] = passages;
      const texts = {
        [PHASES]: `${phases(`${a}| Agent | Model | Note |\n|--|:-:|--|\n${table.join('')}`)}${b}End${ending}`,
        'README.md': `# App\n\n${c}<!-- skilldocs:agents -->\n<!-- /skilldocs:agents -->\n\n${d}End${ending}`,
        [CHANGELOG]: `# Changelog\n\n${a}Versions:\n\n## [1.0.0]\n\n${d}End${ending}`,
      };
      const project = new Project();
      for (const { name, fate } of team.filter(({ fate }) => fate !== 'deleted')) {
        project.write(agent(name, { model: fate === 'changed' ? 'opus' : 'sonnet' }));
      }
      const docs = Object.entries(texts).map(([path, text]) => {
        let count = 0;
        const before = text.replace(/\n/g, () => lineEnds[count++ % lineEnds.length] ?? '');
        project.write({ [path]: ENCODINGS[encoding](before) });
        return { path, before };
      });

      await settle(project);

      const unmanaged = (text: string) =>
        text
          .replace(/\r?\n\|.*`dev-(changed|deleted|added)-.*/g, '')
          .replace(/(?<=\n\r?\n<!-- skilldocs:agents -->).*(?=<!-- \/skilldocs)/s, '')
          .replace(/## \[[\d.]+] - \S+ \[DRAFT].*?(?=## \[1\.0\.0])/s, '');
      for (const { path, before } of docs) {
        const bytes = readFileSync(join(project.root, path));
        const after = decode(bytes, encoding);
        expect(bytes.equals(ENCODINGS[encoding](after))).toBe(true);
        expect(unmanaged(after)).toBe(unmanaged(before));
        if (lineEnds.length === 1) expect([...new Set(after.match(/\r?\n|\r/g))]).toEqual(lineEnds);
        if (path === CHANGELOG) continue;
        for (const { name, fate, note } of team) {
          const row = after.split(/\r?\n/).find((line) => line.includes(name));
          if (fate === 'deleted') expect(row).toBeUndefined();
          else expect(row).toContain(fate === 'changed' ? 'opus' : 'sonnet');
          if (fate === 'changed' && path === PHASES) expect(row?.endsWith(`|${note}|`)).toBe(true);
        }
      }
    }),
    { numRuns: 100 },
  );
});

test('a doc that cannot be saved without loss is left alone', async () => {
  const damaged = Buffer.concat([
    Buffer.from(phases(...TABLE, '', 'Déjà vu, naïve café')),
    Buffer.of(0xff),
  ]);
  const project = workflow({ [PHASES]: damaged }).write(agent('dev-tester'));
  const { success, review } = await syncIn(project);
  expect(success).toBe(false);
  expect(review).toMatchObject([
    { file: PHASES, message: expect.stringContaining('without loss') },
  ]);
  expect(readFileSync(join(project.root, PHASES))).toEqual(damaged);
});
