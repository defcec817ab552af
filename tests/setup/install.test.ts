import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generateSetup } from '../../src/setup/generate/generate.ts';
import { BIN, Project, SYSTEM_NODE, scratchFolder } from '../support/project.ts';
import { pathWith, person, run, sandbox } from './support.ts';

// Each project's build fails while a file named `broken` is in the scratch home.

const NODE = {
  'package.json': JSON.stringify({
    name: 'greet',
    version: '1.0.0',
    bin: 'dist/cli.js',
    engines: { node: '>=18' },
    scripts: { build: 'node build.js' },
    dependencies: { words: 'file:words' },
  }),
  '.npmrc': 'package-lock=false\n',
  '.gitignore': 'node_modules\ndist\n.env\n',
  '.env.example': 'COLOUR=red\n',
  'README.md': 'Run `greet --version`.\n',
  'words/package.json': '{"name": "words", "version": "1.0.0"}',
  'words/index.js': 'module.exports = "hello";',
  'build.js': `const fs = require('fs');
if (fs.existsSync(process.env.HOME + '/broken')) process.exit(3);
fs.mkdirSync('dist', { recursive: true });
fs.writeFileSync('dist/cli.js', '#!/usr/bin/env node\\nconsole.log(require("words"))');`,
};

// It brings its own build backend, so that pip needs neither an index nor setuptools.
const PYTHON = {
  'pyproject.toml': `[project]
name = "greet"
version = "1.0"
requires-python = ">=3.8"
scripts = { greet = "greet:main" }
[build-system]
requires = []
build-backend = "backend"
backend-path = ["."]
`,
  'src/greet.py': 'def main():\n    print("hello")\n',
  'backend.py': `import os, zipfile
def build_wheel(folder, config_settings=None, metadata_directory=None):
    assert not os.path.exists(os.path.expanduser("~/broken"))
    name = "greet-1.0-py3-none-any.whl"
    with zipfile.ZipFile(os.path.join(folder, name), "w") as wheel:
        wheel.write("src/greet.py", "greet.py")
        for file, text in {
            "METADATA": "Metadata-Version: 2.1\\nName: greet\\nVersion: 1.0\\n",
            "WHEEL": "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\nTag: py3-none-any\\n",
            "entry_points.txt": "[console_scripts]\\ngreet = greet:main\\n",
            "RECORD": "",
        }.items():
            wheel.writestr("greet-1.0.dist-info/" + file, text)
    return name
`,
};

async function withInstaller(files, options = {}) {
  const project = Project.with(files);
  await generateSetup({ root: project.root, ...options });
  return project.commit();
}

function reset(project, env) {
  return execFileSync('bash', ['installer/scripts/reset.sh'], {
    cwd: project.root,
    env,
    encoding: 'utf8',
  });
}

test.each([
  ['Node', NODE],
  ['Python', PYTHON],
])('a %s project installs, resumes after a failure, and resets', async (_, files) => {
  const project = await withInstaller(files);
  const env = sandbox({ PATH: pathWith({ skilldocs: `exec '${SYSTEM_NODE}' '${BIN}' "$@"` }) });
  const home = new Project(env.HOME).write({ broken: '' });
  const INSTALL_DIR = join(home.root, 'my 应用');
  const shell = (line, more) =>
    spawnSync('bash', ['-c', line], {
      cwd: project.root,
      env: { ...env, ...more },
      encoding: 'utf8',
    });

  const failed = shell('skilldocs setup run --format json', { INSTALL_DIR });
  const { status, steps, resume } = JSON.parse(failed.stdout);
  expect([failed.status, status, steps.at(-1).id]).toEqual([1, 'failed', 'install-deps']);
  expect(failed.stderr).toContain('Run full-reset, and then try again? No: there is no terminal');

  home.write({ broken: null });
  const resumed = shell(resume);
  expect(resumed.status, resumed.stderr).toBe(0);
  expect(resumed.stderr).toMatch(/- clone skipped.*✓ install-deps.*✓ verify/s);
  expect(shell('~/.local/bin/greet').stdout).toBe('hello\n');

  reset(project, { ...env, INSTALL_DIR });
  expect([existsSync(INSTALL_DIR), readdirSync(join(home.root, '.local/bin'))]).toEqual([
    false,
    [],
  ]);
});

test('the scripts work alone, and a reset keeps all that is not theirs', async () => {
  const project = await withInstaller(NODE);
  const target = new Project();
  const env = sandbox({ INSTALL_DIR: target.root });
  const script = (name) =>
    execFileSync('bash', [`installer/scripts/${name}.sh`], {
      cwd: project.root,
      env,
      stdio: 'pipe',
    });
  for (const name of ['clone', 'configure', 'install-deps', 'link', 'verify']) script(name);

  target.write({ '.env': 'COLOUR=blue\n', 'dist/mine.txt': '' });
  expect(reset(project, env)).toContain('Kept');
  expect(target.git('status', '--porcelain', '--ignored', '-uall')).toBe(
    '!! .env\n!! dist/mine.txt',
  );

  target.write({ '.env': null, dist: null }).commit().git('tag', 'mine');
  expect(reset(project, env)).toContain('Kept');

  target.shell('git tag -d mine; git reset -q --hard origin/main');
  reset(project, env);
  expect(readdirSync(target.root)).toEqual([]);
});

test("a developer's own checkout is set up in place, and outlives a reset", async () => {
  const app = Object.fromEntries(
    Object.entries(NODE).map(([path, text]) => [`my app/${path}`, text]),
  );
  const project = Project.with(app);
  await generateSetup({
    root: project.root,
    dir: 'my app',
    type: 'developer',
    platforms: ['linux'],
  });
  project.commit().write({ 'my app/dist/old.js': '' });
  const env = sandbox();
  const result = await run(project, {
    manifest: 'my app',
    type: 'developer',
    platform: 'linux',
    env,
  });
  expect(result.steps).toEqual([
    'clone done',
    'configure done',
    'install-deps done',
    'verify-dev done',
  ]);

  reset(new Project(join(project.root, 'my app')), { ...env, INSTALL_DIR: project.root });
  expect(project.git('status', '--porcelain', '--ignored', '-uall')).toBe(
    '!! "my app/dist/old.js"',
  );
});

test('a folder that holds something else is neither cloned over nor reset', async () => {
  const project = await withInstaller(NODE);
  const other = Project.with({ 'notes.txt': 'mine' });
  const env = sandbox({ INSTALL_DIR: other.root });
  expect((await run(project, { env })).steps).toEqual(['clone failed']);
  reset(project, env);
  expect(readdirSync(other.root).sort()).toEqual(['.git', 'notes.txt']);
});

test('a Compose project is configured, checked for ports, started and taken down', async () => {
  const server = createServer((socket) => socket.destroy()).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  const project = await withInstaller({
    'compose.yaml': `services:
  llm: {image: ollama/ollama, ports: ["${port}:1"], environment: ["KEY=\${DB_PASSWORD:?}"]}`,
    '.env.example':
      'DOMAIN=example.com\nISSUER_URL=https://example.com/auth\nOLLAMA_GEN_MODEL=tiny:1b # small\n',
  });
  const state = scratchFolder();
  const docker = `echo "$*" >>${state}/calls
case "$*" in
  *version*) echo 29.0.0 ;;
  *config) echo '  published: "${port}"' ;;
  *up*) touch ${state}/up ;;
  *--format*) echo 'llm running 0 '; echo 'job exited 0 ' ;;
esac`;
  const PATH = pathWith({ docker, df: 'echo; echo / 1 1 99999999', sysctl: 'echo 16000000000' });
  const target = new Project();
  const env = sandbox({ PATH, INSTALL_DIR: target.root, DB_PASSWORD: `it's $5 "a"` });

  const busy = await run(project, { env });
  server.close();
  expect(busy.log).toContain(`Port ${port} is in use`);
  expect(existsSync(join(state, 'up'))).toBe(false);
  expect(target.read('.env')).toBe(
    `DOMAIN='localhost'\nOLLAMA_GEN_MODEL='tiny:1b'\nDB_PASSWORD="it's \\$5 \\"a\\""\nISSUER_URL='http://localhost/auth'\n`,
  );

  const result = await run(project, {
    env,
    skip: [...busy.skip, 'check-ports'],
    prompts: person(),
  });
  expect(result.steps.slice(3)).toEqual(['deploy done', 'pull-models done', 'verify done']);
  reset(project, env);
  expect(new Project(state).read('calls')).toMatch(
    /exec -T llm ollama pull tiny:1b\n.*compose down\n$/s,
  );
});
