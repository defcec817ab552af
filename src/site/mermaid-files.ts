import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';

const ENTRY = 'mermaid.esm.min.mjs';
const CHUNKS = 'chunks/mermaid.esm.min';

/**
 * Mermaid's own browser build, by route. Bundling it again would add seconds to every build. The
 * files are renamed to `.js`, because many servers give `.mjs` a type that browsers refuse to run.
 */
export function mermaidFiles(): [string, string][] {
  const folder = dirname(createRequire(import.meta.url).resolve(`mermaid/dist/${ENTRY}`));
  const chunks = readdirSync(join(folder, CHUNKS)).filter((name) => name.endsWith('.mjs'));
  return [ENTRY, ...chunks.map((name) => `${CHUNKS}/${name}`)].map((path) => [
    `_mermaid/${path.replace(/\.mjs$/, '.js')}`,
    readFileSync(join(folder, path), 'utf8').replace(/("\.\/[\w./-]+)\.mjs"/g, '$1.js"'),
  ]);
}
