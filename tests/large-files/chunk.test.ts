import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { Document } from '../../src/core/markdown/document.ts';
import { chunk } from '../../src/distill/large-files/chunk/chunk.ts';
import { split } from '../../src/distill/large-files/chunk/split.ts';
import { Project } from '../support/project.ts';
import { SAMPLES } from './samples.ts';

const STRATEGIES = ['semantic-boundary', 'fixed-count', 'adaptive'] as const;

/** Lines of bytes with their ends, found without the product's help. */
function linesOf(bytes: Buffer, charset: string) {
  const [cr, lf, unit] = {
    'utf-16le': ['0d00', '0a00', '....'],
    'utf-16be': ['000d', '000a', '....'],
  }[charset] ?? ['0d', '0a', '..'];
  // Half a UTF-16 unit at the very end is no line.
  const rest = unit.length > 2 ? '(?:..$)?' : '';
  const line = new RegExp(`(?:${unit})*?(?:${cr}${lf}|${cr}|${lf})${rest}|.+`, 'gy');
  return bytes.toString('hex').match(line) ?? [];
}

const anyFile = fc
  .record({
    name: fc.constantFrom(...Object.keys(SAMPLES)),
    lines: fc.array(
      fc.tuple(
        fc.oneof(
          fc.constantFrom(...Object.values(SAMPLES)),
          fc.constantFrom(...Object.values(SAMPLES).flatMap((text) => text.split('\n'))),
          fc.string({ unit: 'grapheme' }),
        ),
        fc.constantFrom('\n', '\n', '\r\n', '\r', ''),
      ),
      { maxLength: 12 },
    ),
    charset: fc.constantFrom('utf-8', 'utf-8', 'utf-16le', 'utf-16be', 'gb18030', 'windows-1252'),
    bom: fc.boolean(),
    stray: fc.constantFrom([], [], [0xff]),
  })
  .map(({ name, lines, charset, bom, stray }) => {
    const addBOM = charset.startsWith('utf-16') || (bom && charset === 'utf-8');
    const bytes = iconv.encode(lines.flat().join(''), charset, { addBOM });
    return { name, charset, bytes: Buffer.concat([bytes, Buffer.from(stray)]) };
  });

test.each(STRATEGIES)('%s: chunks less their overlap are the file', async (strategy) => {
  const project = new Project();
  const read = (path: string) => readFileSync(join(project.root, path));
  const sizes = fc.record({ size: fc.integer({ min: 3, max: 60 }), overlap: fc.nat(12) });
  const holds = fc.asyncProperty(anyFile, sizes, async ({ name, charset, bytes }, options) => {
    project.write({ [name]: bytes });
    const manifest = await chunk({ root: project.root, source: name, strategy, ...options });
    const lines = linesOf(bytes, charset);
    expect(manifest.source_lines).toBe(lines.length);
    let rebuilt = '';
    for (const each of manifest.chunks) {
      const held = linesOf(read(each.file), charset);
      expect(held).toEqual(lines.slice(each.start_line - 1, each.end_line));
      const [first, last] = [
        each.start_line + each.overlap_start,
        each.end_line - each.overlap_end,
      ];
      expect(each.overlap_start).toBe(Math.min(options.overlap, first - 1));
      expect(each.overlap_end).toBe(Math.min(options.overlap, lines.length - last));
      expect(last).toBeGreaterThanOrEqual(first);
      rebuilt += held.slice(each.overlap_start, held.length - each.overlap_end).join('');
    }
    expect(rebuilt).toBe(bytes.toString('hex'));
    expect(JSON.parse(project.read(`${manifest.output_dir}manifest.json`))).toEqual(manifest);
  });
  await fc.assert(holds, { numRuns: Number(process.env.RUNS ?? 40) });
});

const body = (count: number, line: string) => Array.from({ length: count }, () => line);
/** Lines that go before the whole, the whole itself, and lines that go after. */
const SHAPES: Record<string, (count: number) => string[][]> = {
  'a.ts': (n) => [['// a', '// b'], ['function f() {', ...body(n, '  g();\n'), '}'], []],
  'b.ts': (n) => [
    ['p', '  .then(a)'],
    ['  .then(() => {', ...body(n, '  g();'), '  })'],
    ['  .end();'],
  ],
  'a.py': (n) => [
    ['class A:', '  # a'],
    ['  @b', '  def f():', '    g()', ...body(n, '\n    g()')],
    [],
  ],
  'a.go': (n) => [['// a'], ['func f() {', ...body(n, '\tg()\n'), '}'], []],
  'a.rs': (n) => [['impl A {', '/// a'], ['fn f() {', ...body(n, 'g();\n'), '}'], ['}']],
  'A.java': (n) => [['class A {', 'int a;'], ['void f() {', ...body(n, 'g();\n'), '}'], ['}']],
  'a.md': (n) => [['# A', '', '- b', ''], ['  ```', ...body(n, '  # c\n'), '  ```'], ['']],
};

test.each(Object.keys(SHAPES))('%s: no cut is in a fence, or in a function that fits', (name) =>
  fc.assert(
    fc.asyncProperty(
      fc.array(fc.nat(15), { minLength: 1 }),
      fc.integer({ min: 2, max: 40 }),
      async (counts, size) => {
        const lines: string[] = [];
        const wholes = counts.map((count) => {
          const [before = [], whole = [], after = []] = (SHAPES[name]?.(count) ?? []).map((part) =>
            part.flatMap((line) => line.split('\n')),
          );
          const range = [lines.push(...before) + 1, lines.push(...whole)] as const;
          lines.push(...after);
          return range;
        });
        const document = new Document(name, Buffer.from(lines.join('\n')));
        const slices = await split(document, { strategy: 'semantic-boundary', size, overlap: 0 });
        for (const [first, last] of wholes) {
          if (last - first < size || name === 'a.md')
            expect(slices.filter(({ end }) => end >= first && end < last)).toEqual([]);
        }
        if (name !== 'a.md')
          expect(slices.filter(({ start, end }) => end - start >= size)).toEqual([]);
      },
    ),
    { numRuns: Number(process.env.RUNS ?? 40) },
  ),
);

test('adaptive chunks are shorter where the text is dense', async () => {
  const text = [...body(40, 'x'.repeat(160)), ...body(80, 'x')].join('\n');
  const options = { strategy: 'adaptive', size: 40, overlap: 0 } as const;
  const slices = await split(new Document('a.txt', Buffer.from(text)), options);
  expect(slices.map(({ start, end }) => end - start + 1)).toEqual([10, 10, 10, 10, 80]);
});

test('a folder gets one manifest, and a second run leaves nothing of the first', async () => {
  const project = Project.with({
    '.gitignore': '*.log',
    'src/a.go': SAMPLES['shop.go'] ?? '',
    'src/b.txt': '\uFEFFone\r\ntwo',
    'src/live.env': 'KEY=1',
    'src/c.bin': Buffer.from([1, 0, 0, 0]),
    'src/d.log': 'ignored',
  });
  const options = { root: project.root, source: 'src', out: 'src/out', size: 12, overlap: 0 };
  await chunk({ ...options, dryRun: true });
  expect(existsSync(join(project.root, 'src/out'))).toBe(false);
  const first = await chunk(options);
  expect(first.chunks.map((each) => [each.source, each.start_line, each.boundary_label])).toEqual([
    ['src/a.go', 1, 'Imports'],
    ['src/a.go', 13, 'Cart.Add()'],
    ['src/b.txt', 1, 'one'],
  ]);
  expect(first.skipped.map(({ file }) => file)).toEqual(['src/live.env', 'src/c.bin']);

  expect((await chunk({ ...options, format: 'json' })).sources).toEqual(first.sources);
  expect(readdirSync(join(project.root, 'src/out'))).toEqual(['chunks.json', 'manifest.json']);
  const { chunks } = JSON.parse(project.read('src/out/chunks.json'));
  expect(chunks.map(({ content }: { content: string }) => content).join('')).toBe(
    project.read('src/a.go') + project.read('src/b.txt'),
  );
});

test("the command keeps its chunks out of git, and off a user's manifest", () => {
  const project = Project.with({ 'a.md': '# A\n', 'public/manifest.json': '{"name":"app"}' });
  expect(project.run('chunk', 'a.md').stdout).toMatch(
    /^Split a.md \(1 line\) into 1 chunk: .*\nManifest: .skilldocs\/chunks\/a-md-\w{6}\/manifest.json\n$/,
  );
  const refused = project.run('chunk', 'a.md', '--out', 'public');
  expect([refused.status, refused.stderr]).toEqual([2, expect.stringContaining('another --out')]);
  expect(project.git('status', '--porcelain')).toBe('');
});
