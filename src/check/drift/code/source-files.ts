const LANGUAGES =
  `ts tsx mts cts js jsx mjs cjs vue svelte astro py rb go rs java kt kts scala swift c h cc cpp
  hpp cs php ex exs erl hs lua dart zig sh bash zsh ps1 tf nix proto graphql`.split(/\s+/);
const CONFIG = '*.yml *.yaml *.toml *.mk *Dockerfile* *Makefile *ustfile *.env*'.split(' ');
const OTHERS_FOLDERS =
  'node_modules vendor dist test tests __tests__ fixtures testdata examples'.split(' ');
const OTHERS_FILES = ['*.test.*', '*.spec.*', '*_test.*', '*.min.js', '*-lock.yaml'];
const CODE_GLOBS = [...LANGUAGES.map((extension) => `*.${extension}`), ...CONFIG];

/** A git pathspec for the code and config that the project itself is made of. */
export const OWN_CODE: readonly string[] = [
  ...CODE_GLOBS,
  ...OTHERS_FOLDERS.flatMap((name) => [`:(exclude)${name}/`, `:(exclude)*/${name}/*`]),
  ...OTHERS_FILES.map((glob) => `:(exclude)${glob}`),
];

const EXTENSIONS = new Set(LANGUAGES);
const CODE_NAME = new RegExp(
  CODE_GLOBS.map((glob) => `${glob.slice(1).replaceAll('.', '\\.')}$`.replace('*$', '')).join('|'),
);

/** True of all that `OWN_CODE` covers, and of little else. */
export function mayBeOwnCode(path: string): boolean {
  return CODE_NAME.test(path) && !OTHERS_FOLDERS.some((name) => `/${path}`.includes(`/${name}/`));
}

export function isProgramSource(path: string): boolean {
  return EXTENSIONS.has(path.slice(path.lastIndexOf('.') + 1)) && !/\.config\.\w+$/.test(path);
}
