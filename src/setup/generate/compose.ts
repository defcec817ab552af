import { shellWord } from '../../core/shell/quote.ts';
import type { Param, Prerequisite } from '../manifest/manifest.ts';
import type { Compose } from './compose-file.ts';
import { type EnvTemplate, OLLAMA_MODEL } from './configure.ts';
import type { ManifestDraft, StepDraft } from './draft.ts';
import type { Project } from './project.ts';
import { inCheckout } from './script.ts';
import { shellFrom } from './shell.ts';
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

export function dataFolderPart({ systemFolders }: Compose): ManifestDraft {
  if (systemFolders.length === 0) return {};
  const body = shellFrom('check-folders.sh', { FOLDERS: systemFolders.map(shellWord).join(' ') });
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
        body: shellFrom('check-ports.sh'),
      },
      {
        id: 'deploy',
        description: `Start the services in ${compose.file}`,
        body: shellFrom('deploy.sh'),
      },
      ...(models.length ? [pull] : []),
    ],
    checks: [shellFrom('check-services.sh')],
    next: [`cd ${inCheckout(project)} && docker compose logs --follow`],
    notes:
      ollama && models.length === 0
        ? ['Ollama is a service, but no OLLAMA_*MODEL setting names a model, so none is pulled.']
        : [],
  };
}
