import { recordOf } from '../../core/values.ts';
import { dataAt, listAt, type Project, textAt } from './project.ts';

export interface Compose {
  file: string;
  /** The project's own code runs in a container, so a user needs none of its toolchains. */
  buildsProject: boolean;
  /** Each `${NAME}` that Compose fills in, with its fallback if it has one. */
  variables: Map<string, { fallback?: string; isDemanded: boolean }>;
  images: string[];
  /** The service that runs Ollama. */
  ollama: string | undefined;
  usesGpu: boolean;
  /** Bind mounts at fixed places that an ordinary user may not be able to write to. */
  systemFolders: string[];
  needsEnvFile: boolean;
}

/** In the order in which Compose looks for them. */
const FILES = ['compose.yaml', 'compose.yml', 'docker-compose.yml', 'docker-compose.yaml'];
const SYSTEM_DATA = /^\/(var\/lib\/(?!docker\b)|srv\/|opt\/|mnt\/|data\b)/;

export async function readCompose(project: Project): Promise<Compose | undefined> {
  const file = FILES.find(project.has);
  if (!file) return undefined;
  const data = await project.data(file);
  const text = JSON.stringify(data).replaceAll('$$', '');
  // A service in a profile does not start unless it is asked for.
  const services = Object.entries(recordOf(data.services)).filter(
    ([, each]) => !dataAt(each, 'profiles'),
  );
  const imageOf = (service: unknown): string => textAt(service, 'image') ?? '';

  const variables: Compose['variables'] = new Map();
  for (const [, name = '', sign, rest] of text.matchAll(
    /\$\{?([A-Za-z_]\w*)(?::?([-?+])([^}]*)\})?/g,
  )) {
    const known = variables.get(name);
    variables.set(name, {
      fallback: known?.fallback ?? (sign === '-' ? rest : sign === '+' ? '' : undefined),
      isDemanded: known?.isDemanded || sign === '?',
    });
  }
  const sources = services
    .flatMap(([, service]) => listAt(service, 'volumes'))
    .filter((volume) => !/:ro\b/.test(`${volume}`) && !dataAt(volume, 'read_only'))
    .map((volume) =>
      typeof volume === 'string' ? /^(.*?):/.exec(volume)?.[1] : textAt(volume, 'source'),
    );
  return {
    file,
    variables,
    buildsProject: services.some(([, service]) => {
      const context = textAt(service, 'build') ?? textAt(service, 'build.context') ?? '.';
      return dataAt(service, 'build') !== undefined && /^\.\/?$/.test(context);
    }),
    images: services.map(([, service]) => imageOf(service)),
    ollama: services.find(([, service]) => /(^|\/)ollama(:|@|$)/.test(imageOf(service)))?.[0],
    usesGpu: /"(driver|runtime)":"nvidia"|"gpus":|"capabilities":\[[^\]]*"gpu"/.test(
      JSON.stringify(services),
    ),
    systemFolders: [...new Set(sources)].filter(
      (path): path is string => path !== undefined && SYSTEM_DATA.test(path) && !path.includes('$'),
    ),
    needsEnvFile: services.some(([, each]) =>
      /"(\.\/)?\.env"/.test(JSON.stringify(dataAt(each, 'env_file') ?? '')),
    ),
  };
}
