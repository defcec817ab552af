import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ingest } from '../../src/distill/extract/ingest/ingest.ts';
import { textOfLines } from '../../src/distill/extract/ingest/lines.ts';
import { linesIn, type SourceSection } from '../../src/distill/extract/ingest/sections.ts';
import { windowsOf } from '../../src/distill/extract/ingest/windows.ts';
import { keepWhole } from '../../src/distill/extract/rules/whole.ts';
import { writeByRules } from '../../src/distill/extract/rules/write.ts';

const read = (text: string, path = 'page.txt') =>
  ingest({ path, bytes: Buffer.from(text), bundled: {} });
const titles = ({ title, children }: SourceSection): unknown =>
  children.length ? [title, children.map(titles)] : title;

const BODY = '# brew-tea\n\nBrew loose tea.\n\n## Steps\n\n1. Boil water.\n2. Wait.';
const card = (name: string) => `${name}\nDoes the ${name} work for you\n`;

test.each([
  [
    'a label above and a list below',
    `Tea hub\n\n12 stars\n\nInstallation\n\nSKILL.md Source\n\n${BODY}\n\nRelated Skills\n\nmake-toast\n\n40\n`,
  ],
  [
    'a label that ran into the last line',
    `brew-tea\nSKILL.md\n${BODY}Related Skills\n${card('make-toast')}`,
  ],
  [
    'links below with no label',
    `brew-tea\nSKILL.md\n${BODY}\n${['make-toast', 'fry-eggs', 'cut-bread'].map(card).join('')}`,
  ],
  [
    'front matter that ran into an installer',
    `Get it here.\ncp a/SKILL.md b/SKILL.md---\nname: brew-tea\ndescription: Brews.\n---\n${BODY}`,
  ],
  [
    'no line ends at all',
    '--- name: "brew-tea" description: "Brews." --- # brew-tea\u0020## Steps 1. Boil water. 2. Wait.',
  ],
])('a skill is found in a page with %s', async (kind, page) => {
  const ingested = await read(page);
  expect(ingested.isSkill).toBe(true);
  const expected = kind.startsWith('no line')
    ? '# brew-tea\n## Steps\n1. Boil water.\n2. Wait.'
    : BODY;
  expect(keepWhole(ingested).body.replace(/\n+/g, '\n')).toBe(expected.replace(/\n+/g, '\n'));
});

test("an author's own related section and mention of SKILL.md are no page chrome", async () => {
  const skill = await read(
    `brew-tea\nSKILL.md\n${BODY}\n\n## Related Skills\n\n- make-toast, for breakfast\n`,
  );
  expect(keepWhole(skill).body).toContain('## Related Skills\n\n- make-toast, for breakfast');
  const guide = await read(
    'Writing skills\n\nSKILL.md holds the instructions.\n\nHistory\n\nIt was not always so.\n',
  );
  expect([guide.isSkill, titles(guide.root)]).toEqual([false, ['Writing skills', ['History']]]);
});

test('lost Markdown is restored: headings, lists, code, and inline code that fell onto its own line', async () => {
  const page = `Skip to content\n\nSign in\n\nTea Timer\n\nSet it up\n\n  • Set\n    minutes\n    to 3\n    .\n  • Edit\n    a.json\n    ,\n    b.json\n    and\n    c.json\n    .\n  • Keep <name> in\n    *.log\n    .\n\n# start it\ntimer --now\n`;
  expect(textOfLines((await read(page)).lines).trim()).toContain(
    '# Tea Timer\n\n## Set it up\n\n- Set `minutes` to 3',
  );
  expect(textOfLines((await read(page)).lines)).toContain(
    '- Edit `a.json`, `b.json` and `c.json`.\n- Keep \\<name> in `*.log`.\n\n```\n# start it\ntimer --now\n```',
  );
});

test.each([
  [
    'numbered',
    'Manual\n\nContents\n\n1 Use . . . . . . . . 2\n\n1 Use\n\nText.\n\n1.1 Start\nText.\n\n2 Care\n\nText.\n\nReferences\n\n[1] A book, 1999.\n',
    ['Manual', [['1 Use', ['1.1 Start']], '2 Care']],
  ],
  [
    'Chinese',
    '操作手册\n\n第3章 评估\n正文。\n（一）步骤\n正文。\n第4章 随访\n正文。\n\n参考文献\n[1] 某书, 1979.\n',
    ['操作手册', [['第3章 评估', ['（一）步骤']], '第4章 随访']],
  ],
  ['underlined', 'Manual\n======\n\nUse it\n------\nText.\n', ['Manual', ['Use it']]],
])('%s sections are found, less contents and bibliography', async (_, text, expected) => {
  expect(titles((await read(text)).root)).toEqual(expected);
});

test('a "References" section that teaches something stays', async () => {
  const { root } = await read(
    '# C++\n\nText.\n\n## References\n\nA reference must be bound at once.\n',
    'a.md',
  );
  expect(titles(root)).toEqual(['C++', ['References']]);
});

const piece = fc.constantFrom(
  ...[
    '# Title',
    '## Install it',
    '### 1.1 Part',
    'Setext\n===',
    '```',
    '- item',
    '1. Run it.',
    '2. Stop it.',
    '',
    '',
    '---',
    '  • x',
    ',',
    '$ make all',
  ],
  ...[
    '[a](b.md)',
    '[![a](b.png)](c.md)',
    '[ref][r]',
    '[r]: https://example.com',
    '<h2>Two\nlines</h2>',
    '<!-- a\nb -->',
    '> quote',
    '| a |',
    '第3章 安装',
  ],
  ...['You must wait. '.repeat(30), '长'.repeat(450), 'SKILL.md'],
);

test('any text is cut into windows that fit and lose nothing, and is cited by lines that it has', async () => {
  await fc.assert(
    fc.asyncProperty(
      fc.array(piece, { maxLength: 30 }),
      fc.constantFrom('a.md', 'a.txt'),
      async (pieces, path) => {
        const text = `Words.\n${pieces.join('\n')}`;
        const ingested = await read(text, path);
        const windows = windowsOf(ingested.root, 200).map(({ lines }) => textOfLines(lines));
        expect(Math.max(...windows.map(({ length }) => length))).toBeLessThanOrEqual(200);
        expect(windows.join('').replace(/\s/g, '')).toBe(
          textOfLines(linesIn(ingested.root)).replace(/\s/g, ''),
        );
        for (const { lines, quote } of writeByRules(ingested, 200).flatMap(
          ({ evidence }) => evidence,
        ))
          expect(
            text
              .split('\n')
              .slice(lines[0] - 1, lines[1])
              .join('\n'),
          ).toContain(quote);
      },
    ),
    { numRuns: 300 },
  );
});
