import { folderOf, nameOf } from '../../core/paths.ts';

// Light on purpose: `check` and the CLI load this on every run.

export const API_VERSION = 'setup.aiwg.io/v1';
export const INSTALL_TYPES = ['user', 'developer', 'ci'] as const;
export const SYSTEMS = ['linux', 'macos', 'windows', 'wsl2'] as const;
export type InstallType = (typeof INSTALL_TYPES)[number];
export type System = (typeof SYSTEMS)[number];

const MANIFEST_NAME = /(^|[/.])setup\.(([\w-]+\.)?manifest|aiwg)\.ya?ml$/;
const INFIXES: Record<InstallType, string> = { user: 'user', developer: 'dev', ci: 'ci' };

export const PLAIN_MANIFEST = 'setup.manifest.yaml';

export function isSystem(name: string): name is System {
  return SYSTEMS.some((system) => system === name);
}

export function hasManifestName(path: string): boolean {
  return MANIFEST_NAME.test(path);
}

/** Where a project keeps the manifest of that type, the usual place first. */
export function placesOf(type?: InstallType): [string, ...string[]] {
  if (!type) return [PLAIN_MANIFEST, `installer/${PLAIN_MANIFEST}`, ...placesOf('user')];
  const name = `setup.${INFIXES[type]}.manifest.yaml`;
  return [`installer/${name}`, name];
}

/** The folder that a manifest installs, where its commands run. */
export function projectOf(manifestPath: string): string {
  const folder = folderOf(manifestPath);
  return nameOf(folder) === 'installer' ? folderOf(folder) : folder;
}
