import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { batch } from '../../src/distill/large-files/ask/batch.ts';
import { checkCitations } from '../../src/distill/large-files/ask/citations.ts';
import { query } from '../../src/distill/large-files/ask/query.ts';
import { scan } from '../../src/gate/scan.ts';
import { llmServer } from '../support/llm-server.ts';
import { Project } from '../support/project.ts';
import { cite, fileOf, numberedFiles, withLlm } from './support.ts';

const hash = '0123456789abcdef';
const shown = ['a.ts', 'app/[id]/my page.tsx'].map((path) => ({
  input: { path, hash, hasLines: true },
  start: 10,
  end: 20,
}));

test.each([
  [`[a.ts@${hash}, L10-20]`, `[a.ts@${hash}, L10-20]`],
  [`[a.ts@${hash}]`, `[a.ts@${hash}]`],
  ['`[./a.ts@012345, L11–L12]`', `[a.ts@${hash}, L11-12]`],
  ['[a.ts, lines 11, 15-15]', `[a.ts@${hash}, L11] [a.ts@${hash}, L15]`],
  [`["x [a.ts, L11]"]`, `["x [a.ts@${hash}, L11]"]`],
  ['[app/[id]/my page.tsx, L11]', `[app/[id]/my page.tsx@${hash}, L11]`],
  ['[x] a[0] [a.ts](a.ts) [me@example.com]', '[x] a[0] [a.ts](a.ts) [me@example.com]'],
])('%s stands as %s', (reply, text) => {
  expect(checkCitations(reply, shown)).toMatchObject({ text, problems: [] });
});

test.each([
  [`[b.ts@${hash}, L11]`, 'names a file that was not shown'],
  ['[a.ts@ffffffffffffffff, L11]', `lacks the hash ${hash}`],
  [`[a.ts@${hash}, L9-11]`, 'names lines that were not shown'],
  [`[a.ts@${hash}, L20-21]`, 'names lines that were not shown'],
  [`[a.ts@${hash}, L12-11]`, 'names lines that were not shown'],
])('%s %s', (reply, problem) => {
  expect(checkCitations(reply, shown)).toEqual({
    text: expect.stringMatching(/^\(unverified: .\.ts, L[\d-]+\)$/),
    citations: [],
    problems: [`${reply} ${problem}`],
  });
});

const staleIn = async ({ root }: Project, ...paths: string[]) =>
  (await scan({ root, paths })).report.findings.map(({ rule, message }) => `${rule}: ${message}`);
const STALE = 'stale-citation: src/001.txt has changed since it was cited.';

test.each([
  ['concat', 2],
  ['merge', 2],
  ['summarize', 1],
] as const)('citations survive %s, and scan tells when one is stale', async (aggregate, places) => {
  const project = Project.with(numberedFiles(2));
  await llmServer((request) =>
    fileOf(request) ? `- A number ${cite(request, '2-3')}` : 'A summary that drops them all.',
  );
  const options = { files: ['src'], prompt: 'Read', aggregate, requireCitations: true };
  const { result } = await batch({ root: project.root, ...options });
  const path = result?.aggregate ?? '';
  const sources = Object.entries(numberedFiles(2)).map(
    ([file, text]) =>
      `- [${file}@${createHash('sha256').update(text).digest('hex').slice(0, 16)}, L2-3]\n`,
  );
  expect(result?.status).toBe('SUCCESS');
  expect(project.read(path).split('## Sources\n\n')[1]).toBe(sources.join(''));
  expect(await staleIn(project, path)).toEqual([]);
  project.write({ 'src/001.txt': 'Other\nwords\nnow\n' });
  expect(await staleIn(project, path)).toEqual(Array(places).fill(STALE));
});

test("a plain scan watches a query's answer that is kept among the docs", async () => {
  const project = Project.with({ 'src/001.txt': Buffer.from('\uFEFFa\r\nb\r\n', 'utf16le') });
  const server = await llmServer((request) => `It says b ${cite(request, '2')}.`);
  const options = { files: ['src'], prompt: 'Read', out: 'docs/b.md', requireCitations: true };
  await query({ root: project.root, ...options });
  expect(server.requests[0]?.input).toContain('1| a\n2| b\n');
  expect(await staleIn(project.commit())).toEqual([]);
  expect(await staleIn(project.commit({ 'src/001.txt': 'c\n' }))).toEqual([STALE, STALE]);
});

test('a run says so when scan could not watch a citation', async () => {
  const files = [`${new Project().write({ 'a.txt': 'a' }).root}/a.txt`];
  const options = { files, prompt: 'Read', requireCitations: true, dryRun: true };
  const { notices } = await query({ root: new Project().root, ...options });
  expect(notices).toEqual([`scan cannot follow citations of 1 path, such as ${files[0]}.`]);
});

test('a bad reply gets one more try, and is marked if that is bad too', async () => {
  const project = new Project().write(numberedFiles(4));
  const server = await llmServer((request) => {
    const isRetry = request.input.includes('An earlier reply');
    const replies = [
      cite(request, isRetry ? '3' : '4'),
      cite(request, '9'),
      'Trust me.',
      'No findings.',
    ];
    return replies[Number(/\d+/.exec(fileOf(request)))];
  });
  const options = { root: project.root, files: ['src'], prompt: 'Read', requireCitations: true };
  await batch(options);
  const { result } = await batch(options);
  expect(result?.results.map(({ status }) => status)).toEqual([
    'done',
    'unverified',
    'unverified',
    'done',
  ]);
  expect(project.read(result?.aggregate ?? '')).toContain('(unverified: src/001.txt, L9)');
  expect(server.requests).toHaveLength(7);
});

test('a summary may cite only what a result did', async () => {
  const project = new Project().write(numberedFiles(1));
  await llmServer((request) => (fileOf(request) ? cite(request, '1') : 'So [src/000.txt, L2].'));
  const options = { files: ['src'], prompt: 'Read', requireCitations: true };
  const { result } = await batch({ root: project.root, aggregate: 'summarize', ...options });
  expect(result?.problems).toEqual([
    'In the summary, [src/000.txt, L2] names lines that were not shown.',
  ]);
});

test("the parts of a large file cite the file's own line numbers", async () => {
  const lines = Array.from({ length: 600 }, (_, index) => `line ${index + 1}`);
  const project = new Project().write({
    'a.txt': lines.join('\n'),
    ...withLlm({ contextWindow: 2000 }),
  });
  await llmServer((request) => cite(request, /^(\d+)\| line \1$/m.exec(request.input)?.[1] ?? '0'));
  const { result } = await batch({
    root: project.root,
    files: ['a.txt'],
    prompt: 'Read',
    requireCitations: true,
  });
  expect(result?.results[0]?.chunks).toBeGreaterThan(2);
  expect(result?.status).toBe('SUCCESS');
});
