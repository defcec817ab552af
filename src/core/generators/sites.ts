import type { Document } from '../markdown/document.ts';
import { memoize, once, sharedBy } from '../memo.ts';
import { folderOf, isWithin } from '../paths.ts';
import { isDependency, isFixture } from '../repo/scope.ts';
import type { Snapshot } from '../repo/snapshot.ts';
import { besideConfig } from './config/values.ts';
import { GENERATORS } from './modules/index.ts';
import { DocsSite } from './site.ts';
import { withOverlaidTranslations } from './translations.ts';

const KNOWN_CONFIG = new RegExp(GENERATORS.map(({ config }) => config.source).join('|'));
/** The marks of generators that have no module. A known one whose config cannot be read counts too. */
const OTHER_CONFIG =
  /(^|\/)((rspress|eleventy|vocs|docusaurus)\.config\.\w+|\.eleventy\.js|\.vuepress\/config\.\w+|\.dumirc\.\w+|(mkdocs|_config|_quarto|myst|retype|\.gitbook)\.ya?ml|(docfx|book|docs|sidebars?|_meta)\.json|fern\.config\.json|_sidebar\.md|\.nojekyll)$/;
/** These build any kind of app, so only the Markdown in the usual folders is a page. */
const APP_CONFIG = /(^|\/)((astro|next|nuxt|svelte)\.config|gatsby-config)\.\w+$/;
const APP_PAGES = [
  'content',
  'pages',
  'app',
  'posts',
  'src/content',
  'src/pages',
  'src/app',
  'src/routes',
];
/** Front matter that only a site has a use for. */
const SITE_FIELD =
  /^(layout|slug|permalink|weight|sidebar\w*|nav_order|linkTitle|page_title|ms\.\w+):/m;

/** What renders the docs of one state of a repo. */
export interface Sites {
  all: readonly DocsSite[];
  /** The site that has `path` as a page. Of several, the one whose folder is closest. */
  siteOf(path: string): DocsSite | undefined;
  /** Whether a generator that we have no module for seems to render the doc. */
  isRenderedByOther(doc: Document): boolean;
}

export function isGeneratorConfig(path: string): boolean {
  return KNOWN_CONFIG.test(path);
}

export const sitesIn = sharedBy(async (snapshot: Snapshot): Promise<Sites> => {
  const configs = await snapshot.documents(
    snapshot.paths.filter(
      (path) => isGeneratorConfig(path) && !isDependency(path) && !isFixture(path),
    ),
  );
  const all: DocsSite[] = [];
  for (const generator of GENERATORS) {
    // `mkdocs.yml` comes before `mkdocs.insiders.yml`.
    const own = configs.filter(({ path }) => generator.config.test(path));
    for (const config of own.sort((a, b) => a.path.length - b.path.length)) {
      const rules = await generator.read(config, snapshot);
      if (rules)
        all.push(
          new DocsSite(
            generator.name,
            config.path,
            withOverlaidTranslations(rules, snapshot),
            snapshot,
          ),
        );
    }
  }
  const otherFolders = once(() =>
    snapshot.paths.flatMap((path) => {
      if (APP_CONFIG.test(path)) return APP_PAGES.map((folder) => besideConfig({ path }, folder));
      const isOther = OTHER_CONFIG.test(path) && !all.some(({ config }) => config === path);
      return isOther ? [path.replace(OTHER_CONFIG, '')] : [];
    }),
  );

  return {
    all,
    siteOf: memoize((path: string) => {
      const depthIn = (site: DocsSite): number => site.mountsOf(path)[0]?.folder.length ?? -1;
      return all.filter((site) => depthIn(site) >= 0).sort((a, b) => depthIn(b) - depthIn(a))[0];
    }),
    isRenderedByOther: ({ path, head }) =>
      /\.mdx$/i.test(path) ||
      SITE_FIELD.test(head) ||
      (folderOf(path) !== '' && otherFolders().some((folder) => isWithin(path, folder))),
  };
});
