import { recordOf } from '../../../core/values.ts';
import type { Prerequisite } from '../../manifest/manifest.ts';
import type { Toolchain } from '../draft.ts';
import { dataAt, keysAt, listAt, type Project, textAt } from '../project.ts';
import { need, versionIn } from '../tools.ts';

const FOR_DEVELOPERS = /^(dev|develop|development|tests?|testing|lint)$/;
const DEV_REQUIREMENTS = /^(requirements[-_/](dev|tests?)|(dev|test)[-_]requirements)\.txt$/;

const FIND_VENV =
  'case $OSTYPE in msys* | cygwin*) venv=.venv/Scripts ;; *) venv=.venv/bin ;; esac';

const VENV: Prerequisite = {
  name: 'venv',
  detect: "python3 -c 'import ensurepip, venv'",
  install_hint: 'On Debian and Ubuntu: sudo apt-get install python3-venv',
};

export async function pythonToolchain(project: Project): Promise<Toolchain | undefined> {
  const data = await project.data('pyproject.toml');
  // A pyproject.toml that only configures a linter makes no Python project.
  const isPackage =
    project.has('setup.py') ||
    ['project', 'build-system', 'tool.poetry'].some((key) => dataAt(data, key));
  if (!isPackage && !project.has('requirements.txt') && !project.has('Pipfile')) return undefined;

  const manager = managerOf(project, data);
  const range =
    textAt(data, 'project.requires-python') ?? textAt(data, 'tool.poetry.dependencies.python');
  const lowest = versionIn(/(?:>=?|[~=]=|[\^~]|^)\s*(\d[\d.]*)/.exec(range ?? '')?.[1]);
  // Windows has neither `python3` nor `.venv/bin`.
  const isPortable = project.platforms.includes('windows');
  const python = isPortable ? '"$venv/python"' : '.venv/bin/python';
  const forWindows = (need: Prerequisite): Prerequisite =>
    isPortable && need.detect.startsWith('python3')
      ? { ...need, detect: `${need.detect} || ${need.detect.replace('python3', 'python')}` }
      : need;
  const preamble = isPortable ? [FIND_VENV] : [];
  const entries = Object.entries({
    ...recordOf(dataAt(data, 'tool.poetry.scripts')),
    ...recordOf(dataAt(data, 'project.scripts')),
  });
  const modules = entries.flatMap(([, target]) => /^[\w.]+(?=:)/.exec(String(target)) ?? []);
  const hasTests = /\bpytest\b/.test(JSON.stringify(data)) && project.type !== 'user';

  return {
    id: 'python',
    name: textAt(data, 'project.name') ?? textAt(data, 'tool.poetry.name'),
    description: 'Install into a virtual environment, .venv',
    // uv fetches a Python that fits.
    prerequisites:
      manager === 'uv'
        ? [need('uv')]
        : [need('python3', lowest), manager ? need(manager) : VENV].map(forWindows),
    install: manager
      ? [managedInstall(project, manager)]
      : [
          ...preamble,
          `python3 -m venv .venv${isPortable ? ' || python -m venv .venv' : ''}`,
          ...pipTargets(project, data, isPackage).map(
            (target) => `${python} -m pip install ${target}`,
          ),
        ],
    product: '.venv',
    programs: isPortable ? [] : entries.map(([name]) => ({ name, path: `.venv/bin/${name}` })),
    hasHelp: /"(click|typer)\b/i.test(JSON.stringify(listAt(data, 'project.dependencies'))),
    checks: [
      ...preamble,
      manager === 'uv' ? `uv pip check --python ${python}` : `${python} -m pip check`,
      ...[...new Set(modules)].map((module) => `${python} -c 'import ${module}'`),
    ],
    next: hasTests ? ['.venv/bin/pytest'] : [],
  };
}

function managerOf(project: Project, data: unknown): 'uv' | 'poetry' | 'pipenv' | undefined {
  if (project.has('uv.lock')) return 'uv';
  if (project.has('poetry.lock') || dataAt(data, 'tool.poetry')) return 'poetry';
  return project.has('Pipfile') ? 'pipenv' : undefined;
}

function managedInstall(project: Project, manager: 'uv' | 'poetry' | 'pipenv'): string {
  const isUser = project.type === 'user';
  if (manager === 'uv') return `uv sync --locked${isUser ? ' --no-dev' : ''}`;
  if (manager === 'poetry') {
    return `POETRY_VIRTUALENVS_IN_PROJECT=true poetry install${isUser ? ' --only main' : ''}`;
  }
  const verb = project.has('Pipfile.lock') ? 'sync' : 'install';
  return `PIPENV_VENV_IN_PROJECT=1 pipenv ${verb}${isUser ? '' : ' --dev'}`;
}

function pipTargets(project: Project, data: unknown, isPackage: boolean): string[] {
  const isUser = project.type === 'user';
  const wanted = (path: string): string[] =>
    isUser ? [] : keysAt(data, path).filter((name) => FOR_DEVELOPERS.test(name));
  // By custom, a library keeps what only its program needs in an extra of this name.
  const forProgram = dataAt(data, 'project.optional-dependencies.cli') ? ['cli'] : [];
  const extras = [...forProgram, ...wanted('project.optional-dependencies')];
  const groups = wanted('dependency-groups');
  // Beside a package that lists its own dependencies, requirements.txt is for its developers.
  const listsItsOwn = dataAt(data, 'project.dependencies') !== undefined;
  const files = project.snapshot.paths.filter((path) =>
    path === 'requirements.txt' ? !(isUser && listsItsOwn) : !isUser && DEV_REQUIREMENTS.test(path),
  );
  const self = `${project.type === 'developer' ? '--editable ' : ''}${extras.length ? `'.[${extras.join(',')}]'` : '.'}`;
  return [
    ...files.map((file) => `--requirement ${file}`),
    ...(isPackage ? [self] : []),
    ...(groups.length ? ["'pip>=25.1'", groups.map((name) => `--group ${name}`).join(' ')] : []),
  ];
}
