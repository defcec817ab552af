import { groupBy } from '../../../core/collections.ts';
import { nameOf } from '../../../core/paths.ts';

/** A name, a version of two or three parts, and perhaps a name after it: `kit/v1.2`, `v1.2.3-cli`. */
const TAG = /^(?:(.*?)[-_/@]?)??v?(?<![\d.])(\d+\.\d+(?:\.\d+)?)(?:-([a-z-]+))?$/i;

/** The tags that share a name. */
export interface Series {
  /** Empty for plain tags such as `v1.2.3`. */
  name: string;
  /** In three parts, oldest first. */
  versions: string[];
}

/** The package that a changelog belongs to. */
export interface Owner {
  /** What its tags may be called. */
  names: string[];
  isRoot: boolean;
  /** The changelog's, in three parts. */
  versions: string[];
}

export function seriesOf(tags: readonly string[]): Series[] {
  const parsed = tags.flatMap((tag) => {
    const [, before = '', version, after = ''] = TAG.exec(tag) ?? [];
    const name = [before, after].filter(Boolean).join('-').toLowerCase();
    return version ? [{ name, version: inThreeParts(version) }] : [];
  });
  return [...groupBy(parsed, ({ name }) => name)].map(([name, same]) => ({
    name,
    versions: same.map(({ version }) => version).sort(compareVersions),
  }));
}

/** The versions that tags mark for one package, oldest first. `taken` has every package's names. */
export function taggedVersions(
  owner: Owner,
  all: readonly Series[],
  taken: ReadonlySet<string>,
): string[] {
  const listed = new Set(owner.versions);
  const names = new Set(owner.names);
  const shared = ({ versions }: Series): number =>
    versions.filter((version) => listed.has(version)).length;
  const own = all.filter(
    (series) =>
      (isNamed(series, names) || (owner.isRoot && series.name === '')) && shared(series) > 0,
  );
  if (own.length) return own.flatMap(({ versions }) => versions).sort(compareVersions);
  // Early versions of any two packages coincide. One that is released in step also keeps up.
  const keepsUp = ({ versions }: Series): boolean =>
    owner.versions.some((version) => compareVersions(version, versions.at(-1) ?? '') >= 0);
  const [best] = all
    .filter((series) => shared(series) > 0 && keepsUp(series))
    .filter((series) => !isNamed(series, taken))
    .sort((a, b) => shared(b) - shared(a));
  return best?.versions ?? [];
}

function isNamed({ name }: Series, names: ReadonlySet<string>): boolean {
  return names.has(name) || names.has(nameOf(name));
}

export function inThreeParts(version: string): string {
  const [major = 0, minor = 0, patch = 0] = version.split('.').map(Number);
  return `${major}.${minor}.${patch}`;
}

export function compareVersions(a: string, b: string): number {
  const [x, y] = [a, b].map((version) => version.split('.').map(Number)) as [number[], number[]];
  return x.map((part, index) => part - (y[index] ?? 0)).find((difference) => difference !== 0) ?? 0;
}
