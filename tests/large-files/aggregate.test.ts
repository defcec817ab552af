import { expect, test } from 'vitest';
import { batch } from '../../src/distill/large-files/ask/batch.ts';
import { merge } from '../../src/distill/large-files/ask/merge.ts';
import { llmServer, send } from '../support/llm-server.ts';
import { Project } from '../support/project.ts';
import { fileOf, numberedFiles, withLlm } from './support.ts';

const [A, B] = ['[a.ts@0123456789abcdef, L1]', '[b.ts@0123456789abcdef, L2-3]'];

test.each([
  ['lists', ['- b\n- a', '1. a\n2. c', 'No findings.'], '- a\n- b\n- c'],
  ['citations', [`- same ${A}`, `* same ${B}\n* same ${B}`], `- same ${A} ${B}`],
  ['JSON', ['["b", "<a>"]', '```json\n["b"]\n```', '[]'], '- \\<a>\n- b'],
  ['cited JSON', [`["x ${A}"]`, `["x ${B}"]`], `- x ${A} ${B}`],
  ['keys', ['{"fns": ["f"]}', '```yaml\nfns: [f, g]\n```'], '## fns\n\n- f\n- g'],
  ['records', ['{"n": 1, "to": ["x"]}', '[{"n":1,"to":["x"]}]'], '- `{"n":1,"to":["x"]}`'],
  ['headings', ['## High\n- a', '### High\n- a\n### Low\n- a'], '## High\n\n- a\n\n## Low\n\n- a'],
  ['nested items', [`- a\n  - b ${A}`], `- a\n  - b\n\n  ${A}`],
  [
    'YAML that holds itself',
    ['```yaml\n&a [*a]\n```'],
    '## Outside any list\n\n- ```yaml\n  &a [*a]\n  ```\n\n  `0`',
  ],
  ['prose', ['Yes.', `Yes. ${B}\n\n- a`], `- a\n\n## Outside any list\n\n- Yes. ${B} \`0\` \`1\``],
])('merges %s', (_, texts, merged) => {
  const replies = texts.map((text, index) => ({
    file: String(index),
    text,
    citations: [A, B].filter((citation) => text.includes(citation)),
    problems: [],
  }));
  expect(merge(replies)).toBe(`# Merged Results\n\n${merged}`);
});

const summarized = async (project: Project) => {
  const options = { files: ['src'], prompt: 'Read', out: 'out' };
  return (await batch({ root: project.root, aggregate: 'summarize', ...options })).result;
};

test('results that overflow one prompt are summarized in steps, and each is read', async () => {
  const project = new Project().write({
    ...numberedFiles(12),
    ...withLlm({ contextWindow: 1000 }),
  });
  await llmServer((request) =>
    fileOf(request)
      ? `${fileOf(request)}${' word'.repeat(100)}`
      : request.input.match(/^src\/\d+\.txt/gm)?.join('\n'),
  );
  expect((await summarized(project))?.usage.requests).toBeGreaterThan(14);
  expect(project.read('out/aggregate.md').match(/^src.*/gm)).toEqual(
    Object.keys(numberedFiles(12)),
  );
});

test('without a summary the results are kept in full, and an open fence swallows none', async () => {
  const project = new Project().write(numberedFiles(2));
  await llmServer((request, response) => (fileOf(request) ? '```\nx' : send(response, 400, {})));
  expect(await summarized(project)).toMatchObject({
    status: 'PARTIAL',
    problems: [expect.stringContaining('There is no summary')],
  });
  expect(project.read('out/aggregate.md')).toContain('````\n```\nx\n````\n\n## File: src/001.txt');
});
