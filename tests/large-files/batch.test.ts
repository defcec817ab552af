import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { estimateTokenCount } from 'tokenx';
import { expect, test, vi } from 'vitest';
import { batch } from '../../src/distill/large-files/ask/batch.ts';
import type { BatchOptions } from '../../src/distill/large-files/ask/batch-types.ts';
import { llmServer, send } from '../support/llm-server.ts';
import { Project } from '../support/project.ts';
import { fileOf, numberedFiles, withLlm } from './support.ts';

const run = async (project: Project, options: Partial<BatchOptions> = {}) => {
  const defaults = { root: project.root, files: ['src/*.txt'], prompt: 'Read {file}' };
  const { result, ...plan } = await batch({ ...defaults, ...options });
  return { ...plan, ...(result as NonNullable<typeof result>) };
};

test('200 files through throttling, drops and stalls: in the limit, none lost, none asked twice', async () => {
  const project = new Project().write({ ...numberedFiles(200), ...withLlm({ timeout: 1 }) });
  const tries = new Map<string, number>();
  const server = await llmServer(async (request, response) => {
    const file = fileOf(request);
    const number = Number(/\d+/.exec(file));
    const attempt = tries.set(file, (tries.get(file) ?? 0) + 1).get(file) ?? 0;
    // The first replies wait until every place is taken, and an eighth request would show.
    while (server.requests.length < 7) await sleep(5);
    await sleep(request.index < 7 ? 200 : 10);
    if (number % 5 === 0 && attempt < 3) return send(response, 429, {}, { 'retry-after-ms': '5' });
    if (attempt > 1) return `About ${file}.`;
    if (number % 20 === 1) return void response.destroy();
    if (number % 40 === 2) return undefined;
    if (number % 40 === 3) return void response.writeHead(200).write('{"choices":');
    return `About ${file}.`;
  });

  const first = await run(project, { workers: 50 });
  expect(first.status).toBe('SUCCESS');
  expect(server.mostAtOnce).toBe(7);
  expect(server.requests.length).toBeGreaterThanOrEqual(200 + 80 + 10 + 5 + 5);
  const files = Object.keys(numberedFiles(200));
  const answers = files.map((file) => `About ${file}.`);
  expect(first.results.map(({ output = '' }) => project.read(output).trim())).toEqual(answers);
  const aggregate = project.read(first.aggregate ?? '');
  expect(aggregate.match(/^About .*/gm)).toEqual(answers);

  const before = server.requests.length;
  const second = await run(project);
  expect(server.requests).toHaveLength(before);
  expect(second.estimate).toMatchObject({ requests: 0, cached: 200, cost: 0 });
  expect(project.read(second.aggregate ?? '')).toBe(aggregate);
});

test('a failed file stops no other, leaves no old result, and is all that the next run asks for', async () => {
  const project = new Project().write(numberedFiles(3));
  let fails = false;
  const server = await llmServer((request, response) =>
    fails && fileOf(request) === 'src/001.txt'
      ? send(response, 400, { error: { message: 'No <b>.' } })
      : 'Fine.',
  );
  const options = { files: ['**/*'], out: 'out' };
  await run(project, options);
  project.write({ 'src/001.txt': 'changed' });
  fails = true;
  const partial = await run(project, options);
  expect(partial.results.map(({ status }) => status)).toEqual(['done', 'failed', 'done']);
  expect(existsSync(join(project.root, 'out/src-001.txt.result.md'))).toBe(false);
  expect(project.read('out/aggregate.md')).toContain('Without a Result\n\n- `src/001.txt`');
  expect(project.read('out/report.md').replace(/\d+ s /, 'N s ')).toMatchSnapshot();

  fails = false;
  expect((await run(project, options)).status).toBe('SUCCESS');
  expect(server.requests.slice(3).map(fileOf)).toEqual(['src/001.txt', 'src/001.txt']);
});

test('a wrong key ends the run at once, with a report', async () => {
  const project = new Project().write(numberedFiles(30));
  const server = await llmServer((_, response) => send(response, 401, {}));
  await expect(run(project, { out: 'out' })).rejects.toThrow('401');
  expect(server.requests.length).toBeLessThanOrEqual(4);
  expect(project.read('out/report.md')).toContain('| Status | FAILED |');
});

test('Ctrl-C writes the report, and the same command resumes', async () => {
  const project = new Project().write(numberedFiles(8));
  const args = ['batch', 'src', 'Read it', '--workers', '1', '--out', 'out'];
  const server = await llmServer(({ index }, response) => {
    if (index !== 3) return 'Fine.';
    send(response, 429, {}, { 'retry-after': '200' });
    first.child.kill('SIGINT');
    return undefined;
  });
  const first = project.start(...args);
  expect(await first).toMatchObject({ status: 130, stderr: expect.stringContaining('To resume') });
  expect(project.read('out/report.md')).toContain(
    '| Processed | 3 |\n| Failed | 0 |\n| Not reached | 5 |',
  );

  expect(await project.start(...args)).toMatchObject({
    status: 0,
    stdout: 'SUCCESS: 8 of 8 files answered.\nResults: out/aggregate.md\nReport: out/report.md\n',
  });
  expect(server.requests).toHaveLength(3 + 1 + 5);
});

test('an oversized file goes in parts that fit, with every word once', async () => {
  const words = Array.from({ length: 3000 }, (_, index) => `w${index}x`);
  const project = new Project().write({
    'src/fence.md': `\`\`\`\n${words.join('\n')}\n\`\`\`\n`,
    'src/line.js': words.join(';'),
    ...withLlm({ contextWindow: 2000 }),
  });
  const server = await llmServer(() => 'Fine.');
  const { results } = await run(project, { files: ['src'], workers: 1 });
  for (const { file, chunks, output = '' } of results) {
    const sent = server.requests.filter((request) => fileOf(request) === file);
    expect(sent.flatMap(({ input }) => input.match(/w\d+x/g) ?? [])).toEqual(words);
    expect(project.read(output).match(/^### Lines/gm)).toHaveLength(chunks);
  }
  for (const { instructions, input } of server.requests)
    expect(estimateTokenCount(instructions + input)).toBeLessThanOrEqual(1000);
});

test('files whose flat names clash each keep a result', async () => {
  const long = `src/${'长'.repeat(70)}/${'长'.repeat(70)}`;
  const files = { 'src/a/b': 'x', 'src/a-b': 'x', 'src/A-b': 'x', [long]: 'x' };
  const project = new Project().write(files);
  await llmServer(fileOf);
  const { results } = await run(project, { files: ['src'] });
  expect(results.map(({ output = '' }) => project.read(output).trim())).toEqual(
    Object.keys(files).sort(),
  );
});

test('--cache-only needs no provider and names what is missing; --no-cache asks again', async () => {
  const project = new Project().write(numberedFiles(2));
  const server = await llmServer(({ index }) => `Reply ${index}.`);
  await run(project);
  const { estimate } = await run(project, { aggregate: 'summarize' });
  expect(estimate).toMatchObject({ requests: 1, cached: 2 });
  expect((await run(project, { cache: false, dryRun: true })).estimate.requests).toBe(2);
  await run(project, { aggregate: 'summarize', cache: false });
  expect(server.requests).toHaveLength(6);

  vi.unstubAllEnvs();
  const cached = await run(project, { aggregate: 'summarize', cacheOnly: true });
  expect(project.read(cached.aggregate ?? '')).toContain('Reply 5.');
  project.write({ 'src/000.txt': 'changed' });
  await expect(run(project, { cacheOnly: true })).rejects.toThrow('no reply for src/000.txt.');
});

test.each([
  [2000, 'none', false, undefined],
  [2020, 'confirm', false, undefined],
  [20_020, 'force', false, 'The estimate of $10.01 is over $10.'],
  [20_020, 'force', true, undefined],
  [200_020, 'refuse', true, 'The estimate of $100.01 is over $100'],
])('at a price of %d the gate is %s (force: %s)', async (output, gate, force, refusal) => {
  const prices = { m: { input: 0, output } };
  const project = new Project().write({ ...numberedFiles(1), ...withLlm({ model: 'm', prices }) });
  expect((await run(project, { dryRun: true })).estimate.gate).toBe(gate);
  expect(readdirSync(project.root)).not.toContain('.skilldocs');
  const server = await llmServer(() => 'Fine.');
  if (refusal) await expect(run(project, { force })).rejects.toThrow(refusal);
  else expect((await run(project, { force })).usage.cost).toBe((5 * output) / 1e6);
  expect(server.requests).toHaveLength(refusal ? 0 : 1);
});

test("a user's own report.md is not written over", async () => {
  const project = new Project().write({ ...numberedFiles(1), 'docs/report.md': '# Mine\n' });
  await expect(run(project, { out: 'docs', dryRun: true })).rejects.toThrow(
    'docs/report.md is not from a batch',
  );
  await expect(run(project, { out: 'src/000.txt', dryRun: true })).rejects.toThrow(
    'src/000.txt is a file, where a folder is needed.',
  );
});
