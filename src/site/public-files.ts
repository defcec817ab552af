import { readdirSync, readFileSync, statSync } from 'node:fs';
import { sep } from 'node:path';
import { ownFile } from '../core/own-package.ts';

const PUBLIC_FOLDER = ownFile('public/');
const FAVICON = 'favicon.svg';

/** The static files by route. Without `.nojekyll`, GitHub Pages drops `.well-known/` and `_astro/`. */
export function publicFiles(): [string, Uint8Array][] {
  return readdirSync(PUBLIC_FOLDER, { recursive: true, encoding: 'utf8' })
    .filter((path) => path !== FAVICON && statSync(PUBLIC_FOLDER + path).isFile())
    .map((path) => [path.replaceAll(sep, '/'), readFileSync(PUBLIC_FOLDER + path)]);
}

/** Each page holds the icon, which leaves its usual route to the user's own Astro project. */
export function faviconUrl(): string {
  const svg = readFileSync(PUBLIC_FOLDER + FAVICON, 'utf8').trim();
  return `data:image/svg+xml,${encodeURIComponent(svg)}`;
}
