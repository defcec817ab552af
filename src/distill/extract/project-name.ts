import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { textOf } from '../../catalog/values.ts';
import { parseJson } from '../../core/json.ts';
import { decode } from '../../core/repo/encoding.ts';
import { recordOf } from '../../core/values.ts';

const MANIFESTS = ['package.json', 'pyproject.toml', 'Cargo.toml', 'composer.json'];

/** The name of the project that a folder lies in. "Logging" is a poor name for a skill without it. */
export function projectNameAt(folder: string): string | undefined {
  for (const manifest of MANIFESTS.map((name) => join(folder, name)).filter((file) =>
    existsSync(file),
  )) {
    const text = decode(readFileSync(manifest));
    const written = manifest.endsWith('.json')
      ? textOf(recordOf(parseJson(text).value).name)
      : /^name\s*=\s*["'](.+)["']/m.exec(text)?.[1];
    const name = written?.split('/').at(-1);
    // A documentation site is often a package of its own.
    if (name && !/\b(docs?|documentation|website|site)$/i.test(name)) return name;
  }
  if (existsSync(join(folder, '.git'))) return basename(folder);
  return dirname(folder) === folder ? undefined : projectNameAt(dirname(folder));
}
