import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { text } from 'node:stream/consumers';
import { afterAll } from 'vitest';

/** Path to content; null deletes. */
export type Files = Record<string, string | Buffer | null>;

export const BIN = resolve('bin/skilldocs.js');
/** The Node that ran npm, as opposed to the newer one that the checkout installs for Astro's CLI. */
export const SYSTEM_NODE = process.env.npm_node_execpath ?? process.execPath;

const scratchFolders: string[] = [];
afterAll(() => {
  for (const folder of scratchFolders) rmSync(folder, { recursive: true, force: true });
});

export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'skilldocs-')));
  scratchFolders.push(folder);
  return folder;
}

/** A real git repo in a scratch folder. */
export class Project {
  readonly root: string;
  day = 0;

  constructor(root = scratchFolder()) {
    this.root = root;
  }

  /** Each step is one commit: files to write, or a shell line. */
  static with(...steps: (Files | string)[]) {
    const project = new Project();
    project.git('init', '-qb', 'main');
    for (const step of steps) project.commit(step);
    return project;
  }

  write(files: Files) {
    for (const [path, content] of Object.entries(files)) {
      const file = join(this.root, path);
      mkdirSync(dirname(file), { recursive: true });
      if (content === null) rmSync(file, { recursive: true });
      else writeFileSync(file, content);
    }
    return this;
  }

  read(path: string) {
    return readFileSync(join(this.root, path), 'utf8');
  }

  shell(line: string) {
    execFileSync('bash', ['-ec', line], { cwd: this.root, stdio: 'pipe' });
    return this;
  }

  git(...args: string[]) {
    const date = new Date(Date.UTC(2026, 0, 1 + this.day, 12)).toISOString();
    const env = { ...process.env, GIT_AUTHOR_DATE: date, GIT_COMMITTER_DATE: date };
    return execFileSync('git', args, {
      cwd: this.root,
      env,
      encoding: 'utf8',
      stdio: 'pipe',
    }).trim();
  }

  /** Commits `days` after the commit before. */
  commit(step: Files | string = {}, { days = 1, subject = 'Change things' } = {}) {
    if (typeof step === 'string') this.shell(step);
    else this.write(step);
    this.day += days;
    this.git('add', '-A');
    this.git('commit', '--allow-empty', '-qm', subject);
    return this;
  }

  /** Runs the compiled CLI on the system's Node. */
  run(...args: string[]) {
    const { status, stdout, stderr } = spawnSync(SYSTEM_NODE, [BIN, ...args], {
      cwd: this.root,
      encoding: 'utf8',
      maxBuffer: 1 << 28,
    });
    return { status, stdout, stderr };
  }

  /** As `run`, but this process stays free to answer as a server, or to stop the child. */
  start(...args: string[]) {
    const child = spawn(SYSTEM_NODE, [BIN, ...args], {
      cwd: this.root,
      stdio: ['ignore', 'pipe', 'pipe'],
    });
    const ended = Promise.all([once(child, 'close'), text(child.stdout), text(child.stderr)]);
    return Object.assign(
      ended.then(([[status], stdout, stderr]) => ({ status, stdout, stderr })),
      { child },
    );
  }
}

/** A Markdown file with front matter. */
export function markdown(frontMatter: string, body = 'Do the work.\n') {
  return `---\n${frontMatter}\n---\n${body}`;
}

/** A skill, agent or command with nothing wrong. */
export function component(name: string, more = '', body = `# ${name}\n\nDo the work.\n`) {
  return markdown(`name: ${name}\ndescription: Does the ${name} work.${more && `\n${more}`}`, body);
}

/** Findings as "rule file:line", so that a test can assert all of them at a glance. */
export function labels({ findings }: { findings: { rule: string; file: string; line: number }[] }) {
  return findings.map(({ rule, file, line }) => `${rule} ${file}:${line}`);
}
