import { describe, expect, test } from 'vitest';
import { type Files, Project } from '../support/project.ts';
import { fenced, findingsIn, RENAME_CART, SHOP } from './scenario.ts';

const config = (settings: object): Files => ({ 'skilldocs.config.json': JSON.stringify(settings) });

describe('the baseline', () => {
  test('hides what it recorded, wherever the line goes, and nothing new', async () => {
    const project = Project.with({ 'a.md': '[x](x.md)\n' });
    expect(project.run('scan', '--update-baseline').status).toBe(0);
    project.write({ 'a.md': '# Title\n\nNow see [it](x.md).\n' });
    expect(project.run('scan')).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('1 in the baseline'),
    });
    expect(project.run('scan', '--no-baseline').status).toBe(1);
    project.write({ 'b.md': '[x](x.md)\n' });
    expect(await findingsIn(project)).toEqual(['broken-link b.md:1 x.md']);
  });

  test('updating it for some docs keeps the entries of the others', () => {
    const project = Project.with({ 'a.md': '[x](x.md)\n', 'b.md': '[y](y.md)\n' });
    project.run('scan', '--update-baseline');
    project.write({ 'a.md': '[z](z.md)\n' }).run('scan', 'a.md', '--update-baseline');
    expect(JSON.parse(project.read('.skilldocs/baseline.json'))).toEqual({
      version: 1,
      findings: [
        { file: 'a.md', rule: 'broken-link', reference: 'z.md' },
        { file: 'b.md', rule: 'broken-link', reference: 'y.md' },
      ],
    });
  });

  test.each([
    ['{ "version": 2, "findings": [] }', 'has format version 2; this skilldocs reads 1.'],
    ['<<<<<<< ours\n', '.skilldocs/baseline.json:1:'],
  ])('one that cannot be read is an error, and is not overwritten', (content, message) => {
    const project = Project.with({ 'a.md': '[x](x.md)\n', '.skilldocs/baseline.json': content });
    expect(project.run('scan', '--update-baseline')).toMatchObject({
      status: 2,
      stderr: expect.stringContaining(message),
    });
    expect(project.read('.skilldocs/baseline.json')).toBe(content);
  });
});

describe('ignore comments', () => {
  test.each([
    ['next-line', '<!-- skilldocs-ignore-next-line -->\n\n[a](a1.md)\n[b](b.md)', ['b.md']],
    [
      'next-line for another rule',
      '<!-- skilldocs-ignore-next-line stale-path -- a reason -->\n[a](a1.md)',
      ['a1.md'],
    ],
    [
      'next-line before a code block',
      `<!-- skilldocs-ignore-next-line -->\n${fenced('ls\ncat lib/cart.ts')}`,
      [],
    ],
    [
      'a block',
      '[a](a1.md)\n\n<!-- skilldocs-ignore-start -->\n[b](b.md)\n<!-- skilldocs-ignore-end -->\n[c](c.md)',
      ['a1.md', 'c.md'],
    ],
    ['the file', '[a](a1.md)\n\n<!-- skilldocs-ignore-file -->', []],
    ['one shown as an example', '`<!-- skilldocs-ignore-file -->` [a](a1.md)', ['a1.md']],
  ])('%s', async (_, text, expected) => {
    const found = await findingsIn([{ ...SHOP, 'doc.md': text }, RENAME_CART]);
    expect(found.map((each) => each.split(' ')[2])).toEqual(expected);
  });
});

describe('config', () => {
  test.each([
    [{ rules: { 'broken-link': 'warning' } }, [], 0],
    [{ rules: { 'broken-link': 'warning' } }, ['--strict'], 1],
    [{ rules: { 'broken-link': 'off' } }, ['--strict'], 0],
    [{ ignore: ['docs'] }, ['--strict'], 0],
    [{ ignore: ['**/b.md'] }, [], 1],
  ])('%j with %j exits %i', (settings, flags, status) => {
    expect(
      Project.with({ 'docs/a.md': '[x](x.md)', ...config(settings) }).run('scan', ...flags).status,
    ).toBe(status);
  });

  test.each([
    [
      '{\n  // Ours\n  "ignroe": [],\n}',
      'skilldocs.config.json:3: unknown key "ignroe".\nDid you mean "ignore"?',
    ],
    ['{ "rules": { "stale-paths": "off" } }', 'Did you mean "stale-path"?'],
    [
      '{ "rules": { "stale-path": "loud" } }',
      'skilldocs.config.json:1: "rules.stale-path" cannot be "loud".',
    ],
  ])('a mistake in %j is named', (text, message) => {
    const project = Project.with({ 'skilldocs.config.json': text });
    expect(project.run('scan')).toMatchObject({
      status: 2,
      stdout: '',
      stderr: expect.stringContaining(message),
    });
  });

  test('watch makes a doc a guide, and records makes it history', async () => {
    const docs = {
      ...SHOP,
      'notes/a.md': '`lib/cart.ts`',
      'docs/map.md': 'Refunds: `lib/refund.ts`',
    };
    const settings = config({ scan: { watch: ['docs/map.md'], records: ['notes/**'] } });
    expect(await findingsIn([{ ...docs, ...settings }, RENAME_CART])).toEqual([
      'missing-path docs/map.md:1 lib/refund.ts',
    ]);
  });

  test('.doc-sentinel.json is honoured', async () => {
    const sentinel = JSON.stringify({
      docs_root: 'manual',
      watch_files: ['ops/map.md'],
      ignore_sources: ['tax.*'],
    });
    const project = Project.with({
      ...SHOP,
      '.doc-sentinel.json': sentinel,
      'manual/a.md': '[x](x.md) `lib/tax.ts`',
      'other/a.md': '[x](x.md)',
      'ops/map.md': 'Refunds: `lib/refund.ts`',
    });
    project.commit({ 'lib/tax.ts': 'rewritten\n' }, { days: 60 });
    expect(await findingsIn(project)).toEqual([
      'broken-link manual/a.md:1 x.md',
      'missing-path ops/map.md:1 lib/refund.ts',
    ]);
  });
});
