import { uniqueBy } from '../../core/collections.ts';
import type { Config } from '../../core/config/schema.ts';
import type { Document } from '../../core/markdown/document.ts';
import { globMatcher, isMarkdown } from '../../core/paths.ts';
import { isBinary } from '../../core/repo/encoding.ts';
import { isDependency } from '../../core/repo/scope.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { CONTEXT_FILE } from './format.ts';

export interface Source {
  path: string;
  /** Where `path` is a symlink, the file that it leads to. */
  document: Document;
}

const PLACES = [
  /^(readme|contributing|development|setup|hacking|testing)\.md$/i,
  /^\.github\/(contributing|development)\.md$/i,
  /^(makefile|justfile|taskfile\.ya?ml|package\.json|pyproject\.toml|cargo\.toml)$/i,
  /^((docker-)?compose\.ya?ml|\.env\.(example|sample))$/,
  /^docs\/.*\.md$/i,
  /^(packages|apps)\/[^/]+\/(readme|contributing)\.md$/i,
];

export function sourceTest({ lean }: Config): (path: string) => boolean {
  const [isIncluded, isExcluded] = [globMatcher(lean?.include), globMatcher(lean?.exclude)];
  return (path) =>
    (PLACES.some((place) => place.test(path)) || (isMarkdown(path) && isIncluded(path))) &&
    path !== CONTEXT_FILE &&
    !isDependency(path) &&
    !isExcluded(path);
}

/** Files that are binary or cannot be read are no sources. */
export async function readSources(config: Config, snapshot: Snapshot): Promise<Source[]> {
  const paths = snapshot.paths.filter(sourceTest(config));
  const targets = paths.map((path) => snapshot.realPath(path) ?? '');
  const documents = await snapshot.documentsByPath(targets);
  return paths.flatMap((path, index) => {
    const document = documents.get(targets[index] ?? '');
    return document && !isBinary(document.bytes) ? [{ path, document }] : [];
  });
}

/** Each file once, though symlinks may give it several names. */
export function distinct(sources: readonly Source[]): Source[] {
  const byDepth = sources.toSorted((a, b) => a.path.split('/').length - b.path.split('/').length);
  return uniqueBy(byDepth, ({ document }) => document);
}
