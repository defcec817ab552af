import { isDependency, isFixture, isTest } from '../../core/repo/scope.ts';
import type { OsConfig, Prerequisite } from '../manifest/manifest.ts';
import { NVIDIA, ON_LINUX } from './compose.ts';
import type { Compose } from './compose-file.ts';
import type { ManifestDraft } from './draft.ts';
import type { Answers } from './interview.ts';
import type { Project } from './project.ts';
import { inCheckout } from './script.ts';
import { need } from './tools.ts';

const WATCHERS = /"(webpack|jest|vite|vitest|nodemon)"\s*:/;
const SEARCH_ENGINES = /elasticsearch|opensearch|weaviate/i;

const DOCKER_GROUP: OsConfig = {
  id: 'docker-group',
  description: 'Add you to the docker group, which is as powerful as root',
  check: 'docker info >/dev/null 2>&1 || id -nG | grep -qw docker',
  apply: 'sudo usermod -aG docker "$(id -un)"',
  requires_relogin: true,
  platforms: ['linux'],
};
const XCODE: OsConfig = {
  id: 'xcode-cli-tools',
  description: 'Install the Xcode Command Line Tools, which compile native code',
  check: 'xcode-select -p',
  apply: 'xcode-select --install',
  interactive: true,
  platforms: ['macos'],
};
const GPU: OsConfig = {
  id: 'nvidia-container-toolkit',
  description: 'Let containers use the GPU, and restart Docker',
  check: "docker info --format '{{json .Runtimes}}' | grep -q nvidia",
  apply: 'sudo nvidia-ctk runtime configure --runtime=docker\nsudo systemctl restart docker\n',
  platforms: ['linux'],
};
const NVM: Prerequisite = {
  name: 'nvm',
  // It is a shell function, so it is on no PATH.
  detect: `test -s "\${NVM_DIR:-$HOME/.nvm}/nvm.sh"`,
  required: false,
  install_hint: 'It picks the Node.js in .nvmrc: https://github.com/nvm-sh/nvm',
};

/** The OS changes and the tools that a developer's machine needs. */
export async function developerPart(
  project: Project,
  compose: Compose | undefined,
  answers: Answers,
): Promise<ManifestDraft> {
  const { snapshot, platforms, has } = project;
  const packages = await snapshot.documents(
    snapshot.paths.filter(
      (path) =>
        /(^|\/)package\.json$/.test(path) &&
        ![isDependency, isFixture, isTest].some((is) => is(path)),
    ),
  );
  const usesDocker = compose !== undefined || has('Dockerfile');
  const usesGpu = answers.gpu ?? compose?.usesGpu;
  const asked = (answers.kernel ?? []).map((setting) => setting.split('=') as [string, string]);
  const kernel = (id: string, key: string, value: string, why: string): OsConfig | false =>
    !asked.some(([name]) => name === key) && sysctl(id, key, value, why);
  const entries = [
    usesDocker && DOCKER_GROUP,
    packages.some(({ text }) => WATCHERS.test(text)) &&
      kernel('inotify-watches', 'fs.inotify.max_user_watches', '524288', ' for file watchers'),
    compose?.images.some((image) => SEARCH_ENGINES.test(image)) &&
      kernel('vm-mapcount', 'vm.max_map_count', '262144', ' for the search engine'),
    ...asked.map(([key, value]) => sysctl(key.replace(/[._]/g, '-'), key, value)),
    usesGpu && GPU,
    XCODE,
    has('Brewfile') && brewfile(project),
  ];
  const systems: string[] = platforms.map((os) => (os === 'wsl2' ? 'linux' : os));
  const osConfig = entries.flatMap((entry) =>
    entry && systems.includes(entry.platforms?.[0] ?? '') ? entry : [],
  );
  return {
    osConfig,
    prerequisites: [
      has('.nvmrc') && NVM,
      ['.tool-versions', 'mise.toml', '.mise.toml'].some(has) && need('mise', undefined, false),
      has('.actrc') && need('act', undefined, false),
      usesDocker && need('docker', undefined, false),
      usesGpu && NVIDIA,
    ].flatMap((each) => each || []),
    steps: osConfig.map(({ id, platforms }) => ({
      id: `apply-${id}`,
      type: 'os-config',
      config_id: id,
      platform: platforms,
      when: id === GPU.id ? ON_LINUX : undefined,
      aside: true,
    })),
    next: has('.devcontainer') ? ['There is also a dev container, in .devcontainer.'] : [],
  };
}

function sysctl(id: string, key: string, value: string, why = ''): OsConfig {
  const file = `/etc/sysctl.d/99-${id}.conf`;
  return {
    id,
    description: `Raise ${key} to ${value}${why}`,
    // `sysctl` is not on every user's PATH.
    check: `test "$(cat /proc/sys/${key.replaceAll('.', '/')})" -ge ${value}`,
    apply: `echo '${key}=${value}' | sudo tee ${file}\nsudo sysctl -p ${file}\n`,
    platforms: ['linux'],
  };
}

function brewfile(project: Project): OsConfig {
  const file = inCheckout(project, 'Brewfile');
  return {
    id: 'brewfile',
    description: 'Install the Homebrew packages in the Brewfile',
    check: `brew bundle check --no-upgrade --file ${file}`,
    apply: `brew bundle install --no-upgrade --file ${file}`,
    platforms: ['macos'],
  };
}
