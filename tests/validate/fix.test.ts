import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { markdown, Project } from '../support/project.ts';
import { found, json, SKILL } from './support.ts';

const BARE = '# PDF\n\n**Version**: 1\n\nSplits *and* merges any "PDF" file.\n';
const HEAD = markdown('name: pdf\ndescription: \'Splits and merges any "PDF" file.\'', '');

test.each([
  ['no front matter', BARE, HEAD + BARE],
  ['only a title', '# PDF tools\n', '---\nname: pdf\ndescription: "PDF tools"\n---\n# PDF tools\n'],
  [
    'only a label',
    '# PDF\n\nVersion: 1\n',
    markdown('name: pdf\ndescription: "PDF"', '# PDF\n\nVersion: 1\n'),
  ],
  [
    'colour codes',
    '\x1b[1mSplits\x1b[0m\n',
    markdown('name: pdf\ndescription: "Splits"', '\x1b[1mSplits\x1b[0m\n'),
  ],
  [
    'a lead-in',
    'Use this when the user says:\n- split\n- merge\n',
    markdown(
      'name: pdf\ndescription: "Use this when the user says: split; merge"',
      'Use this when the user says:\n- split\n- merge\n',
    ),
  ],
  ['no description', markdown('name: pdf', BARE), HEAD + BARE],
  ['an empty block', `---\n---\n${BARE}`, HEAD + BARE],
  [
    'several faults',
    `\n${markdown('description: Fixes #12  \n# why\nargument-hint: [a] [b]\nnote: Say "hi": now')}`,
    markdown(
      'name: pdf\ndescription: "Fixes #12"  \n# why\nargument-hint: "[a] [b]"\nnote: \'Say "hi": now\'',
    ),
  ],
])('%s, with any line ends', async (_, before, after) => {
  for (const dress of [
    (text: string) => text,
    (text: string) => `\uFEFF${text.replaceAll('\n', '\r\n')}`,
  ]) {
    const project = Project.with({ [SKILL]: dress(before) });
    expect(await found(project, { fix: true })).toEqual([]);
    expect(project.read(SKILL)).toBe(dress(after));
  }
});

test('a legacy encoding is kept', async () => {
  const latin = (description: string) =>
    Buffer.from(markdown(`name: pdf\ndescription: ${description}`), 'latin1');
  const project = Project.with({ [SKILL]: latin('Für: PDF') });
  expect(await found(project, { fix: true })).toEqual([`legacy-encoding ${SKILL}:3`]);
  expect(readFileSync(join(project.root, SKILL))).toEqual(latin('"Für: PDF"'));
});

test('what takes judgement, or is ignored, is left alone', async () => {
  const project = Project.with({
    'skills/empty/SKILL.md': '',
    'skills/open/SKILL.md': markdown('name: "open'),
    'skills/slip/SKILL.md': markdown('name: slip\ndescripton: Slips.'),
    'skills/unclosed/SKILL.md': '---\nname: unclosed\n\ndescription: Is below.\n# Title\n',
    'skills/doubt/SKILL.md': markdown('name: doubt\ndescription: Counts the # of pages'),
    'skills/buried/SKILL.md': `# Title\n\n${markdown('name: buried\ndescription: Is below.')}`,
    'skills/toml/SKILL.md': '+++\nname = "toml"\ndescription = "Is TOML."\n+++\nWork.\n',
    'skills/ignored/SKILL.md': BARE,
    '.claude/agents/notes.md': BARE,
    '.claude/commands/ship.md': BARE,
    'skilldocs.config.json': json({ ignore: ['skills/ignored'] }),
  });
  expect(await found(project, { fix: true })).toEqual([
    'incomplete-agent .claude/agents/notes.md:1',
    'missing-front-matter skills/buried/SKILL.md:4',
    'truncated-value skills/doubt/SKILL.md:3',
    'missing-front-matter skills/empty/SKILL.md:1',
    'invalid-front-matter skills/open/SKILL.md:2',
    'missing-field skills/slip/SKILL.md:3',
    'missing-front-matter skills/toml/SKILL.md:2',
    'invalid-front-matter skills/unclosed/SKILL.md:1',
  ]);
  expect(project.git('status', '--short')).toBe('');
});

test('a file that cannot be saved without loss stops no other', () => {
  const damaged = Buffer.concat([Buffer.from('# Zip\n\nÄÖÜäöü'), Buffer.from([0xff])]);
  const project = Project.with({ '.claude/skills/a/SKILL.md': damaged, [SKILL]: BARE });
  const { status, stdout } = project.run('validate', '--fix');
  expect([status, project.git('status', '--short')]).toEqual([2, `M ${SKILL}`]);
  expect(stdout).toContain('.claude/skills/a/SKILL.md cannot be saved as utf-8 without loss');
});

test('--dry-run prints a patch that does what --fix does', () => {
  const project = Project.with({ [SKILL]: BARE, 'skills/404/SKILL.md': BARE });
  const { stdout, stderr } = project.run('validate', '--fix', '--dry-run');
  expect([stderr, project.git('status', '--short')]).toEqual(['Would repair 2 files.\n', '']);
  project.write({ '.git/fix.patch': stdout }).git('apply', '.git/fix.patch');
  expect(project.read(SKILL)).toBe(HEAD + BARE);
  expect(project.run('validate', '--fix', '--strict')).toMatchObject({
    status: 0,
    stderr: 'Repaired 0 files.\n',
  });
});

test('--fix names what it repaired', () => {
  expect(Project.with({ [SKILL]: BARE }).run('validate', '--fix').stderr).toBe(
    `Repaired 1 file.\n  ${SKILL} (missing-front-matter)\n`,
  );
});
