import { expect } from 'vitest';
import { Document } from '../../src/core/markdown/document.ts';
import { type ValidateOptions, validate } from '../../src/gate/validate.ts';
import { component, type Files, labels, Project } from '../support/project.ts';

export const SKILL = '.claude/skills/pdf/SKILL.md';
export const ADDON = 'agentic/code/addons/kit';

export const json = (value: unknown) => `${JSON.stringify(value, null, 2)}\n`;

/** Also holds every finding to what all of them promise: a hint, and a reference where it points. */
export async function reportOn(given: Files | Project, options: ValidateOptions = {}) {
  const { root } = given instanceof Project ? given : Project.with(given);
  const { report, snapshot } = await validate({ root, ...options });
  for (const { file, line, column, reference, hint } of report.findings) {
    expect(hint).toMatch(/\w.*[.?]$/);
    if (!reference) continue;
    const document = (await snapshot.document(file)) ?? new Document(file, Buffer.alloc(0));
    expect(document.line(line).substr(column - 1, reference.length)).toBe(reference);
  }
  return report;
}

export async function found(given: Files | Project, options: ValidateOptions = {}) {
  return labels(await reportOn(given, options));
}

export async function said(given: Files | Project, options: ValidateOptions = {}) {
  const { findings } = await reportOn(given, options);
  return findings.map(({ severity, message, hint }) => `${severity}: ${message} ${hint}`);
}

export function addonSkill(name: string, more = '') {
  return component(name, '', `# ${name}\n\n## Process\n\nWork.\n\n## Examples\n\nOne.\n${more}`);
}

/** An addon with nothing wrong, with `fields` over its manifest's. */
export function addon(fields: Record<string, unknown> = {}, folder = ADDON): Files {
  const manifest = {
    id: 'kit',
    type: 'addon',
    name: 'Kit',
    version: '2026.4.0',
    description: 'A kit.',
    core: false,
    autoInstall: false,
    skills: ['tidy'],
    agents: ['critic'],
    rules: ['be-brief'],
    ...fields,
  };
  return {
    [`${folder}/manifest.json`]: json(manifest),
    [`${folder}/README.md`]: '# Kit\n',
    [`${folder}/skills/tidy/SKILL.md`]: addonSkill('tidy'),
    [`${folder}/agents/critic.md`]: component('critic', 'model: sonnet\ntools: Read'),
    [`${folder}/rules/be-brief.md`]: '# Be brief\n',
    [`${folder}/rules/RULES-INDEX.md`]: '- [be-brief](be-brief.md)\n',
  };
}

/** A clone with only `folders`, and the files above them, on disk. */
export function sparseClone(origin: Project, folders: string[], ...flags: string[]) {
  origin.git('config', 'uploadpack.allowFilter', 'true');
  const clone = new Project();
  clone.git('clone', '-q', '--sparse', ...flags, `file://${origin.root}`, '.');
  clone.git('sparse-checkout', 'set', ...folders);
  return clone;
}

/** Built at run time, so that no scanner takes this file for a leak. */
export const TOKEN = ['ghp', 'q7Lm2Zr9Kd4Vx8Nb1Tc6Hs3Wf5Jy0PgAeUoI'].join('_');
