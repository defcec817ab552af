import { expect, test } from 'vitest';
import { createProgram } from '../src/cli/program.ts';
import { Project } from './support/project.ts';

const project = new Project();

test.each(createProgram().commands.map((command) => command.name()))(
  '%s has --root, and an example in its help',
  (name) => {
    const { status, stdout } = project.run(name, '--help');
    expect(status).toBe(0);
    expect(stdout).toContain('--root <dir>');
    expect(stdout).toContain(`Examples:\n  $ skilldocs ${name}`);
  },
);

test.each([
  [['scna'], 'Did you mean scan?'],
  [['scan', '--format', 'xml'], 'Allowed choices are text, json'],
  [['scan', '--staged'], 'is not in a git repository'],
  [['scan', '../elsewhere'], 'is outside'],
  [['dev', '--port', 'http'], 'Give a number from 0 to 65535.'],
])('%j cannot run, and says why with no stack', (args, message) => {
  const { status, stdout, stderr } = project.run(...args);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
  expect(stderr).not.toMatch(/^\s+at /m);
});
