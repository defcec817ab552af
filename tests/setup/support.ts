import { chmodSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { runSetup } from '../../src/setup/run/run.ts';
import { type Files, Project, scratchFolder } from '../support/project.ts';

export const HEAD = 'apiVersion: setup.aiwg.io/v1\nkind: SetupManifest\nmetadata: {name: demo}\n';

/** A flat manifest whose body starts at line 4. */
export function manifest(body: string) {
  return HEAD + body.replace(/^\n/, '');
}

/** A folder with a manifest. It needs no git. */
export function installer(body: string, files: Files = {}) {
  return new Project().write({ 'setup.manifest.yaml': manifest(body), ...files });
}

/** An environment with a home of its own, in which no package manager reaches for a registry. */
export function sandbox(more = {}) {
  const kept = Object.entries(process.env).filter(([name]) =>
    /^(PATH|GIT_\w+|PYENV_\w+)$/.test(name),
  );
  return {
    ...Object.fromEntries(kept),
    HOME: scratchFolder(),
    npm_config_offline: 'true',
    npm_config_audit: 'false',
    npm_config_update_notifier: 'false',
    PIP_NO_INDEX: '1',
    PIP_DISABLE_PIP_VERSION_CHECK: '1',
    ...more,
  };
}

/** A PATH on which these shell scripts stand in for programs. */
export function pathWith(programs: Record<string, string>) {
  const folder = new Project();
  for (const [name, body] of Object.entries(programs)) {
    folder.write({ [name]: `#!/bin/sh\n${body}\n` });
    chmodSync(join(folder.root, name), 0o755);
  }
  return folder.root + delimiter + process.env.PATH;
}

/** Answers questions in turn, and fails on one too many. */
export function person(...answers: (string | boolean)[]) {
  const asked: string[] = [];
  const reply = async (question: string) => {
    asked.push(question);
    if (answers.length === 0) throw new Error(`No answer for: ${question}`);
    return answers.shift();
  };
  return { asked, confirm: reply, value: (_, question) => reply(question) };
}

/** Runs in this process. With no `prompts` there is no terminal. */
export async function run(project: Project, { prompts, ...options } = {}) {
  let log = '';
  const host = {
    prompts,
    say: (text) => {
      log += `${text}\n`;
    },
    output: (text) => {
      log += text;
    },
  };
  const result = await runSetup({ root: project.root, env: sandbox(), host, ...options });
  const steps = result.steps.map(({ id, status }) => `${id} ${status}`);
  return { ...result, log, steps, skip: /--skip (\S+)/.exec(result.resume ?? '')?.[1].split(',') };
}
