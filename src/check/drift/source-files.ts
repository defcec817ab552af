const LANGUAGES =
  `ts tsx mts cts js jsx mjs cjs vue svelte astro py rb go rs java kt kts scala swift c h cc cpp
  hpp cs php ex exs erl hs lua dart zig sh bash zsh ps1 tf nix proto graphql`.split(/\s+/);
const CONFIG = [
  '*.yml',
  '*.yaml',
  '*.toml',
  '*.mk',
  '*Dockerfile*',
  '*Makefile',
  '*ustfile',
  '*.env*',
];
const OTHERS_FOLDERS =
  'node_modules vendor dist test tests __tests__ fixtures testdata examples'.split(' ');
const OTHERS_FILES = ['*.test.*', '*.spec.*', '*_test.*', '*.min.js', '*-lock.yaml'];

/** A git pathspec for the code and config that the project itself is made of. */
export const OWN_CODE: readonly string[] = [
  ...LANGUAGES.map((extension) => `*.${extension}`),
  ...CONFIG,
  ...OTHERS_FOLDERS.flatMap((name) => [`:(exclude)${name}/`, `:(exclude)*/${name}/*`]),
  ...OTHERS_FILES.map((glob) => `:(exclude)${glob}`),
];

export function isProgramSource(path: string): boolean {
  return LANGUAGES.includes(path.slice(path.lastIndexOf('.') + 1)) && !/\.config\.\w+$/.test(path);
}
