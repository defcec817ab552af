import type { Generator } from '../generator.ts';
import { docusaurus } from './docusaurus.ts';
import { hugo } from './hugo.ts';
import { jekyll } from './jekyll.ts';
import { mdbook } from './mdbook.ts';
import { mintlify } from './mintlify.ts';
import { mkdocs } from './mkdocs.ts';
import { sphinx } from './sphinx.ts';
import { starlight } from './starlight.ts';
import { vitepress } from './vitepress.ts';

/** Where two would render the same folder, the first is taken. */
export const GENERATORS: readonly Generator[] = [
  mkdocs,
  sphinx,
  docusaurus,
  vitepress,
  starlight,
  mintlify,
  hugo,
  mdbook,
  jekyll,
];
