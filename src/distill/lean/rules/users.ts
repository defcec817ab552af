import { groupBy } from '../../../core/collections.ts';
import { inside } from '../../../core/paths.ts';
import type { Source } from '../sources.ts';

const INSTALLERS =
  /\b(npm (i|install|create)|(pnpm|yarn|bun|uv|cargo|poetry) add|npx|uvx|(pip3?|pipx|uv tool|cargo|gem|brew|go|winget) install|go get|composer require)( +-\S+)* +['"]?([@\w][^\s`'"]*)/g;
const REGISTRY =
  /shields\.io\/(npm|pypi|crates|gem|maven-central|nuget|packagist)\/|badge\.fury\.io|\/plugin (marketplace add|install) |implementation\(?["' ]+[\w.]+:[\w-]+:|\/releases\/latest/;

/** Whether the README in `folder` tells its reader to install the project itself. */
export function publishedTest(sources: readonly Source[]): (folder: string) => boolean {
  const byPath = groupBy(sources, ({ path }) => path.toLowerCase());
  const textAt = (path: string): string => byPath.get(path.toLowerCase())?.[0]?.document.text ?? '';
  return (folder) => isPublished(folder, (name) => textAt(inside(folder, name)));
}

function isPublished(folder: string, textOf: (name: string) => string): boolean {
  const readme = textOf('README.md');
  const manifest = textOf('package.json');
  const isPrivate = /"private"\s*:\s*true/.test(manifest);
  const names = [
    isPrivate ? undefined : /"name"\s*:\s*"([^"]+)"/.exec(manifest)?.[1],
    /^name\s*=\s*"([^"]+)"/m.exec(textOf('pyproject.toml') + textOf('Cargo.toml'))?.[1],
    folder ? undefined : /^# +(\S+)\s*$/m.exec(readme)?.[1],
  ].map((name) => name?.toLowerCase());
  const installed = [...readme.matchAll(INSTALLERS)].map((match) =>
    (match.at(-1) ?? '').toLowerCase().replace(/(?<=.)[@[=].*/, ''),
  );
  return (
    REGISTRY.test(readme) ||
    installed.some((name) => names.includes(name) || names.includes(name.replace(/^[^@].*\//, '')))
  );
}
