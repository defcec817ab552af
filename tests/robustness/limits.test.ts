import { truncateSync } from 'node:fs';
import { join } from 'node:path';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { loadConfig } from '../../src/core/config/load.ts';
import { readSource } from '../../src/core/documents/read.ts';
import { readFrontMatter } from '../../src/core/markdown/front-matter.ts';
import { parseMarkdown, plainText } from '../../src/core/markdown/parse.ts';
import { parseYaml } from '../../src/core/yaml.ts';
import { extract } from '../../src/distill/extract/extract.ts';
import { loadTaxonomy } from '../../src/distill/extract/taxonomy.ts';
import { ingest } from '../../src/distill/knowledge-base/ingest.ts';
import { chunk } from '../../src/distill/large-files/chunk/chunk.ts';
import { lean } from '../../src/distill/lean/lean.ts';
import { validateSetup } from '../../src/gate/setup-validate.ts';
import { HEAD } from '../setup/support.ts';
import { docx } from '../support/documents.ts';
import { markdown, Project } from '../support/project.ts';
import { said } from '../validate/support.ts';

const nested = (depth: number) => '['.repeat(depth) + ']'.repeat(depth);
const doubling = Array.from(
  { length: 40 },
  (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]`,
);

describe.each([
  ['aliases that multiply', `a0: &a0 x\n${doubling.join('\n')}`, 'more than 100 times'],
  ['an alias in itself', 'x: &a [*a]', 'holds itself'],
  ['nesting just past the limit', `x: ${nested(100)}`, 'more than 100 levels'],
  ['nesting past the stack', `x: ${nested(10_000)}`, 'more than 100 levels'],
  ['great length', `x: ${'a '.repeat(125_000)}`, 'over 250,000 characters'],
])('YAML with %s is refused', (_, yaml, reason) => {
  test('in front matter, with no offer to quote it', () => {
    expect(readFrontMatter(markdown(yaml)).defects).toMatchObject([
      { kind: 'invalid', detail: expect.stringContaining(reason) },
    ]);
  });

  test('in a taxonomy and a setup manifest', async () => {
    const { root } = new Project().write({ 'ours.yaml': yaml, 'setup.manifest.yaml': HEAD + yaml });
    expect(() => loadTaxonomy(root, undefined, 'ours.yaml')).toThrow(
      RegExp(`ours.yaml:1: .*${reason}`),
    );
    const { findings } = (await validateSetup({ root })).report;
    expect(findings).toMatchObject([{ message: expect.stringContaining(reason) }]);
  });
});

test('YAML at the limits is read', () => {
  expect(parseYaml(nested(100)).error).toBeUndefined();
  expect(parseYaml(`- &a x\n${'- *a\n'.repeat(99)}`).value).toHaveLength(100);
});

test.each([nested(101), nested(100_000), '['.repeat(100_000)])(
  'deep JSON is refused %#',
  async (json) => {
    const reason = 'nested more than 100 levels deep';
    const { root } = new Project().write({ 'skilldocs.config.json': `{"ignore":${json}}` });
    await expect(loadConfig(root)).rejects.toThrow(`skilldocs.config.json:1: ${reason}`);
    await expect(readSource('a.json', Buffer.from(json))).rejects.toThrow(reason);
    const plugin = new Project().write({ '.claude-plugin/plugin.json': `{"name":${json}}` });
    expect(await said(plugin)).toEqual([expect.stringContaining(reason)]);
  },
);

test.each([
  ['quotes', `${'>'.repeat(500_000)} the core`],
  ['lists', `${'- '.repeat(250_000)}the core`],
  ['emphasis', `${'*a **b '.repeat(5000)}the core${' b** a*'.repeat(5000)}`],
])('%s nested past the limit stay as text, and stop no command', async (_, line) => {
  const text = `# Deep\n\n${line}\n\n## After\n`;
  expect(plainText(parseMarkdown(text))).toMatch(/^Deep[^x]*the core[^x]*After$/);
  const { root } = new Project().write({ 'docs/deep.md': text });
  expect((await lean({ root, dryRun: true })).sources).toBe(1);
  const { chunks } = await chunk({ root, source: join(root, 'docs/deep.md'), dryRun: true });
  expect(chunks.at(-1)?.end_line).toBe(5);
});

test('deep HTML is refused', async () => {
  const html = Buffer.from(`${'<span>'.repeat(20_000)}text`);
  await expect(readSource('a.html', html)).rejects.toThrow('nested too deeply');
});

test('a huge source is refused unread, and the others are taken', async () => {
  const { root } = new Project().write({
    'huge.txt': '',
    'fine.md': '# Fine\n\nRaft is a protocol.\n',
  });
  truncateSync(join(root, 'huge.txt'), 3 * 2 ** 30);
  const paths = [join(root, 'huge.txt'), join(root, 'fine.md')];
  const ingested = JSON.stringify(await ingest({ root, targets: paths, dryRun: true }));
  expect(ingested).toContain('Could not read huge.txt: it is over 100 MiB');
  expect(ingested).toContain('fine-summary.md');
  const { skipped } = await extract({ root, paths, dryRun: true });
  expect(skipped).toContainEqual({ path: 'huge.txt', reason: 'it is over 100 MiB' });
});

describe('a Word file', () => {
  const parts = unzipSync(docx({ text: 'All of the text. '.repeat(1000) }));
  const filler = new Uint8Array(51 * 2 ** 20);
  const read = (archive: Uint8Array) => readSource('a.docx', Buffer.from(archive));
  const withFiller = (name: string) => read(zipSync({ ...parts, [name]: filler }, { level: 0 }));

  test('whose text expands past the limit is refused', () =>
    expect(withFiller('word/footnotes.xml')).rejects.toThrow('expands to over 50 MiB'));

  test('that understates its size is not expanded past it', () => {
    const archive = Buffer.from(zipSync(parts));
    // In the archive's directory, a part's size stands 22 bytes before its name.
    archive.writeUInt32LE(500, archive.lastIndexOf('word/document.xml') - 22);
    return expect(read(archive)).rejects.toThrow('it is damaged');
  });

  test('is read though its media are past that limit', async () => {
    expect((await withFiller('word/media/film.mp4')).text).toContain('All of the text.');
  });
});
