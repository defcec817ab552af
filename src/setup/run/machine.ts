import { existsSync, readFileSync } from 'node:fs';
import { machine, release } from 'node:os';
import type { Platform, Route } from '../manifest/manifest.ts';

export interface Machine {
  os: string;
  distro?: string;
  arch: string;
  /** Every name that a step may know it by, the most specific first. */
  names: string[];
}

export interface MachineOptions {
  /** In place of the detected system. */
  platform?: string;
  /** In place of the detected Linux distribution. */
  distro?: string;
}

const ARCHES: Record<string, string> = { aarch64: 'arm64', amd64: 'x86_64', x64: 'x86_64' };

export function detectMachine({ platform, distro }: MachineOptions): Machine {
  const os = platform ?? detectSystem();
  const arch = archOf(machine());
  if (os !== 'linux' && os !== 'wsl2') return { os, arch, names: [os] };
  const distros = distro ? [distro.toLowerCase()] : distrosIn(readOsRelease());
  const container = !platform && existsSync('/.dockerenv') ? ['docker'] : [];
  const names = [...new Set([...distros, os, ...container, 'linux'])];
  return { os, distro: distros[0], arch, names };
}

/** The distribution, then those that it derives from. */
export function distrosIn(osRelease: string): string[] {
  return ['ID', 'ID_LIKE'].flatMap(
    (key) => new RegExp(`^${key}=(.*)`, 'm').exec(osRelease)?.[1]?.match(/[\w.-]+/g) ?? [],
  );
}

export function describeMachine({ os, distro, arch }: Machine): string {
  return [os, distro, arch].filter(Boolean).join('/');
}

export function isFor({ names }: Machine, platforms: readonly string[] | undefined): boolean {
  return !platforms?.length || platforms.some((name) => names.includes(name));
}

export function routeFor({ names }: Machine, routes: readonly Route[]): Route | undefined {
  return [...names, 'default']
    .map((name) => routes.find(({ platform }) => platform.includes(name)))
    .find(Boolean);
}

/** Why the manifest is not meant for this machine, if it is not. */
export function mismatchOf(found: Machine, platforms: readonly Platform[]): string | undefined {
  const fits = ({ os, distros, arch, shell }: Platform): boolean =>
    (found.names.includes(os) || (found.os === 'wsl2' && shell?.includes('wsl2') === true)) &&
    (!found.names.includes('linux') || isFor(found, distros)) &&
    (!arch?.length || arch.map(archOf).includes(found.arch));
  if (platforms.length === 0 || platforms.some(fits)) return undefined;
  const listed = platforms.map(({ os, distros = [], arch = [] }) => {
    const limits = [...(os === 'macos' || os === 'windows' ? [] : distros), ...arch];
    return limits.length ? `${os} (${limits.join(', ')})` : os;
  });
  return `This is ${describeMachine(found)}, but the manifest is for ${listed.join(', ')}.`;
}

function archOf(name: string): string {
  return ARCHES[name] ?? name;
}

function detectSystem(): string {
  if (process.platform === 'darwin') return 'macos';
  if (process.platform === 'win32') return 'windows';
  return /microsoft/i.test(release()) ? 'wsl2' : process.platform;
}

function readOsRelease(): string {
  const file = ['/etc/os-release', '/usr/lib/os-release'].find(existsSync);
  return file ? readFileSync(file, 'utf8') : '';
}
