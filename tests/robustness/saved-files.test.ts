import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { loadConfig } from '../../src/core/config/load.ts';
import { Document } from '../../src/core/markdown/document.ts';
import { loadTaxonomy } from '../../src/distill/extract/taxonomy.ts';
import { validateSetup } from '../../src/gate/setup-validate.ts';
import { load } from '../../src/setup/run/load.ts';
import { manifest } from '../setup/support.ts';
import { component, labels, Project } from '../support/project.ts';
import { ADDON, addon, found, said } from '../validate/support.ts';

const saveAs =
  (charset: string, addBOM = false) =>
  (text: string) =>
    iconv.encode(text, charset, { addBOM });
const utf8 = saveAs('utf-8');

/** A form, words that it can hold, and how it is saved. */
const FORMS: [string, string, (text: string) => Buffer][] = [
  ['UTF-8 with a BOM', 'Café 部署', saveAs('utf-8', true)],
  ['UTF-16 LE', 'Café 部署', saveAs('utf-16le', true)],
  ['UTF-16 BE', 'Café 部署', saveAs('utf-16be', true)],
  ['UTF-16 without a BOM', 'Café 部署', saveAs('utf-16le')],
  ['Windows-1252', 'Café “déjà”', saveAs('windows-1252')],
  ['Windows-1252 with accents in pairs', 'Größe ação', saveAs('windows-1252')],
  ['GBK', '部署API的CLI指南 和 步骤', saveAs('gbk')],
  ['CRLF', 'Café', (text) => utf8(text.replaceAll('\n', '\r\n'))],
  ['CR', 'Café', (text) => utf8(text.replaceAll('\n', '\r'))],
  ['blank lines first', 'Café', (text) => utf8(`\n\n${text}`)],
  ['tabs after colons', 'Café', (text) => utf8(text.replaceAll(': ', ':\t'))],
];

const steps = (words: string) =>
  manifest(
    `steps:\n  - id: hello\n    type: script\n    script: say it.sh\n    description: ${words}\n`,
  );
const taxonomyIn = (file: string | Buffer) =>
  loadTaxonomy(new Project().write({ '分类 1.yaml': file }).root, undefined, '分类 1.yaml');

describe.each(FORMS)('%s', (_, words, save) => {
  test('front matter and Markdown', () => {
    const { frontMatter, body } = new Document('a.md', save(`---\ntitle: ${words}\n---\nText\n`));
    expect([frontMatter.data, body.trim()]).toEqual([{ title: words }, 'Text']);
  });

  test('the config, with comments and trailing commas', async () => {
    const text = `{\n\t// Ours\n\t"ignore": ["${words}",], /* so far */\n}\n`;
    const { root } = new Project().write({ 'skilldocs.config.json': save(text) });
    expect((await loadConfig(root)).ignore).toEqual([words]);
  });

  test('a taxonomy', () => {
    const text = `domain_type: ours\nfamily_candidates:\n  - name: ${words}\n    keywords: [a]\n`;
    expect(taxonomyIn(save(text))).toEqual(taxonomyIn(text));
    expect(JSON.stringify(taxonomyIn(text))).toContain(words);
  });

  test('a setup manifest', async () => {
    const { root } = new Project().write({
      'setup.manifest.yaml': save(steps(words)),
      'say it.sh': '#!/bin/sh\nset -e\necho hello\n',
    });
    const { report } = await validateSetup({ root });
    expect(report.findings.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect((await load({ root })).manifest.steps[0].description).toBe(words);
  });

  test("an addon's manifest is read, or its encoding is named", async () => {
    const files = addon({ description: words });
    const path = `${ADDON}/manifest.json`;
    const project = new Project().write({ ...files, [path]: save(String(files[path])) });
    const causes = (await said(project)).map((line) => /UTF-16|UTF-8|byte-order mark/.test(line));
    expect(causes).not.toContain(false);
    if (!/UTF|Windows|GBK/.test(_)) expect(causes).toEqual([]);
  });
});

test('YAML that is indented with tabs is refused for that, at its line', async () => {
  expect(() => taxonomyIn('family_candidates:\n\t- name: a\n')).toThrow(/yaml:2: Tabs/);
  const { root } = new Project().write({ 'setup.manifest.yaml': manifest('steps:\n\t- id: a\n') });
  const { report } = await validateSetup({ root });
  expect(labels(report)).toEqual(['setup-schema setup.manifest.yaml:5']);
  expect(report.findings[0].message).toContain('Tabs');
});

test('a skill.md in lower case is named as the cause', async () => {
  const project = new Project().write({ 'skills/pdf/skill.md': component('pdf') });
  expect(await found(project)).toHaveLength(1);
  expect((await said(project))[0]).toContain('SKILL.md');
});

test('a folder in place of the config is named', async () => {
  const { root } = new Project().write({ 'skilldocs.config.json/a': '' });
  await expect(loadConfig(root)).rejects.toThrow('skilldocs.config.json is not a file');
});
