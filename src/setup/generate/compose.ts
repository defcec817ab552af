import type { Param, Prerequisite } from '../manifest/manifest.ts';
import { shellWord } from '../manifest/shell-text.ts';
import type { Compose } from './compose-file.ts';
import { type EnvTemplate, OLLAMA_MODEL } from './configure.ts';
import type { ManifestDraft, StepDraft } from './draft.ts';
import type { Project } from './project.ts';
import { inCheckout } from './script.ts';
import { need } from './tools.ts';

export const ON_LINUX = '$(uname -s) = Linux';
const MODELS = /ollama|hugging_?face|\bhf_|vllm|llama[._-]?cpp|localai|text-generation/i;

// `df --output` and /proc/meminfo are not on macOS.
const DISK: Prerequisite = {
  name: 'disk-space',
  detect: "df -Pk / | awk 'NR == 2 { print int($4 / 1048576) }'",
  version_min: '20',
  install_hint: 'The Docker images need 20 GB of free disk space.',
};
const RAM: Prerequisite = {
  name: 'ram',
  detect: `{ sysctl -n hw.memsize 2>/dev/null || awk '/MemTotal/ { print $2 "000" }' /proc/meminfo; } | awk '{ printf "%.0f", $1 / 1e9 }'`,
  version_min: '8',
  install_hint: 'The models need 8 GB of memory, and 16 GB on a GPU.',
};
export const NVIDIA: Prerequisite = {
  name: 'nvidia-ctk',
  detect: 'nvidia-ctk --version',
  when: ON_LINUX,
  install_hint:
    'Install the NVIDIA Container Toolkit: https://github.com/NVIDIA/nvidia-container-toolkit',
};

const CHECK_PORTS = `# The project's own containers may hold its ports.
if [ -n "$(docker compose ps --quiet)" ]; then exit 0; fi

# Compose has the last word on ports, since .env and override files can change them.
ports=$(docker compose config | awk '$1 == "published:" { gsub(/"/, ""); print $2 }' | sort -u)
busy=0
for port in $ports; do
  if (exec 3<>"/dev/tcp/127.0.0.1/$port") 2>/dev/null; then
    echo "Port $port is in use. Stop what is listening there, or publish another port." >&2
    busy=1
  fi
done
exit "$busy"`;

const DEPLOY = `# reset.sh takes down only containers that the installer started.
existing=$(docker compose ps --all --quiet)
if [ -z "$existing" ]; then git config installer.deployed true; fi
docker compose up --detach --build`;

const CHECK_SERVICES = `# Waits for health checks. A job that has run and exited with 0 is no failure.
for _ in {1..60}; do
  states=$(docker compose ps --all --format '{{.Service}} {{.State}} {{.ExitCode}} {{.Health}}')
  pending=$(grep -vE ' (running 0 ?(healthy)?|exited 0.*)$' <<<"\${states:-nothing is running}" || true)
  if [ -z "$pending" ] || grep -qE ' (exited|dead) |unhealthy|^nothing' <<<"$pending"; then break; fi
  sleep 2
done
if [ -n "$pending" ]; then
  printf 'Not ready:\\n%s\\n' "$pending" >&2
  exit 1
fi`;

export function dataFolderPart({ systemFolders }: Compose): ManifestDraft {
  if (systemFolders.length === 0) return {};
  const body = `folders=(${systemFolders.map(shellWord).join(' ')})
for folder in "\${folders[@]}"; do
  if [ ! -w "$folder" ]; then
    echo "Cannot write to $folder. Run: sudo install -d -o $(id -un) $folder" >&2
    exit 1
  fi
done`;
  return {
    steps: [
      { id: 'check-data-dir', description: 'Check that the data folders are writable', body },
    ],
  };
}

export function composePart(
  project: Project,
  compose: Compose,
  template: EnvTemplate,
  params: readonly Param[],
): ManifestDraft {
  const { images, variables, ollama, usesGpu } = compose;
  const mentions = [...images, ...variables.keys(), ...template.values.keys()];
  const models = params.filter(({ name }) => OLLAMA_MODEL.test(name)).map(({ name }) => name);
  const puller = ollama ? `docker compose exec -T ${shellWord(ollama)} ollama` : 'ollama';
  const pull: StepDraft = {
    id: 'pull-models',
    description: 'Pull the Ollama models, which may take several minutes',
    body: models.map((name) => `${puller} pull "$${name}"`).join('\n'),
    verify: models.map(
      (name) => `cd ${inCheckout(project)} && ${puller} show "\${${name}}" >/dev/null`,
    ),
  };
  const onHost: Prerequisite = {
    name: 'ollama',
    detect: 'ollama --version',
    install_hint: 'Install it from https://ollama.com/download',
  };
  return {
    prerequisites: [
      // A developer who lacks access to the daemon must get as far as the step that grants it.
      need('docker', undefined, project.type !== 'developer'),
      need('docker-compose', '2.21'),
      project.type === 'ci' ? { ...DISK, required: false } : DISK,
      ...(mentions.some((each) => MODELS.test(each)) ? [RAM] : []),
      ...(usesGpu ? [NVIDIA] : []),
      ...(models.length && !ollama ? [onHost] : []),
    ],
    steps: [
      {
        id: 'check-ports',
        description: 'Check that the published ports are free',
        body: CHECK_PORTS,
      },
      { id: 'deploy', description: `Start the services in ${compose.file}`, body: DEPLOY },
      ...(models.length ? [pull] : []),
    ],
    checks: [CHECK_SERVICES],
    next: [`cd ${inCheckout(project)} && docker compose logs --follow`],
    notes:
      ollama && models.length === 0
        ? ['Ollama is a service, but no OLLAMA_*MODEL setting names a model, so none is pulled.']
        : [],
  };
}
