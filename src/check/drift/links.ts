import { linkTarget, parseLocalUrl } from '../../core/markdown/links.ts';
import { sharedBy } from '../../core/memo.ts';
import { folderOf, foldersAbove, isMarkdown, isWithin, joinPath } from '../../core/paths.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { type Mention, mentionsOf, type Scan } from './context.ts';
import { endingWith } from './file-names.ts';
import { isImport } from './missing-paths.ts';
import { isInFence } from './references/extract.ts';
import { hasExtension } from './references/paths.ts';

export interface LocalLink extends Mention {
  /** Decoded, without the fragment. */
  path: string;
  fragment: string;
  /** Where a forge would look. */
  target: string;
  /** The file or folder that it reaches, by that route or by a site generator's. */
  found: string | undefined;
}

const PLACEHOLDER = /[{}<>$*|\\]|\.\.\.|…|^~|(^|\/)path\/to\/|^@|%[sd]|\[|^:/;
const GENERATOR_CONFIG =
  /(^|\/)(mkdocs\.ya?ml|(docusaurus|astro|next|nuxt|rspress|eleventy)\.config\.\w+|\.(vitepress|vuepress)\/.*|_config\.yml|(hugo|book|zensical)\.toml|(docfx|mint|docs)\.json|conf\.py|_sidebar\.md|\.gitbook\.yaml)$/;

const NAVIGATION_FILE =
  /(^|\/)(docs?|site|website)\/_?(manifest|nav(igation)?|sidebars?|toc)\.(json|ya?ml)$/;

const generatorFolders = sharedBy((snapshot: Snapshot) =>
  snapshot.paths
    .filter((path) => GENERATOR_CONFIG.test(path))
    .map((path) => path.replace(GENERATOR_CONFIG, '')),
);

/** Whether a docs-site generator renders this doc, with its own ideas of routes and anchors. */
export function isGenerated(snapshot: Snapshot, doc: string): boolean {
  const isInSite = (folder: string): boolean => isWithin(doc, folder) && folderOf(doc) !== '';
  return /\.mdx$/i.test(doc) || generatorFolders(snapshot).some(isInSite);
}

/** A single-page docs site gives each page an id in its navigation file, and links to it as `#id`. */
export async function hashRoutes({ snapshot }: Scan): Promise<Set<string | undefined>> {
  const files = await snapshot.documents(
    snapshot.paths.filter((path) => NAVIGATION_FILE.test(path)),
  );
  return new Set(
    files.flatMap(({ text }) =>
      [...text.matchAll(/\bid"?: *["']?([\w./-]+)/g)].map(([, id]) => id),
    ),
  );
}

/** Every link and import that points into the repo. */
export const localLinks = sharedBy(({ docs, snapshot }: Scan): LocalLink[] => {
  const links = mentionsOf(docs, 'link')
    .filter(({ doc, reference }) => !isInFence(doc.facts, reference.line))
    .map((each) => ({ ...each, url: each.reference.url }));
  const imports = mentionsOf(docs, 'path', ({ at }) => at === true)
    .filter(
      (each) =>
        isImport(each) &&
        /\.[a-z]+$/.test(each.reference.text) &&
        !each.reference.text.startsWith('/'),
    )
    .map((each) => ({ ...each, url: each.reference.text }));
  return [...links, ...imports].flatMap(({ doc, reference, url }) => {
    const { path = '', fragment = '' } = parseLocalUrl(url) ?? {};
    const target = linkTarget(doc.path, path);
    if (target === undefined || (PLACEHOLDER.test(path) && !snapshot.exists(target))) return [];
    const found = snapshot.exists(target) ? target : routeTarget(snapshot, doc.path, path, target);
    return [{ doc, reference, path, fragment, target, found }];
  });
});

/** Whether only a site generator could tell what the link means. */
export function isRoute(path: string): boolean {
  return path.startsWith('/') || /\.html?$/.test(path) || !hasExtension(path);
}

function routeTarget(
  snapshot: Snapshot,
  doc: string,
  path: string,
  target: string,
): string | undefined {
  const pagesOf = (route: string): string[] =>
    isRoute(route.replace(/^\//, ''))
      ? ['.md', '.mdx', '/index.md', '/index.mdx'].map(
          (ending) => route.replace(/(\.html?|\/)$/, '') + ending,
        )
      : [];
  if (path.startsWith('/'))
    return [path, ...pagesOf(path)].flatMap((each) => endingWith(snapshot, each))[0];
  const page = pagesOf(target).find((each) => snapshot.exists(each));
  if (page || !isGenerated(snapshot, doc)) return page;
  if (target.endsWith('.md') && snapshot.isFile(`${target}x`)) return `${target}x`;
  // Served as `page/index.html`, a doc lies one folder deeper than its file.
  const deeper = isMarkdown(path) ? [] : [joinPath(doc, path) ?? ''];
  // Docusaurus also looks from the root of its content.
  const fromAbove = path.startsWith('.')
    ? []
    : foldersAbove(folderOf(doc))
        .filter(Boolean)
        .map((folder) => `${folder}/${path}`);
  return [...deeper, ...deeper.flatMap(pagesOf), ...fromAbove].find(
    (each) => each && snapshot.exists(each),
  );
}
