import { githubSlug } from '../../markdown/anchors.ts';
import { folderOf, joinPath } from '../../paths.ts';
import { recordOf, valueAt } from '../../values.ts';
import { besideConfig, readTable, stringOf } from '../config/values.ts';
import type { Generator } from '../generator.ts';
import { attributeIds, besidePage, includesBy, termIds, withoutCode } from '../page-syntax.ts';
import { joinRoute } from '../routes.ts';

const INCLUDE = /(?<!\\)\{\{\s*#include\s+([^\s:}]+)[^{}]*\}\}/g;
/** What a preprocessor replaces. */
const MACRO =
  /(?<!\\)\{\{(?!\s*#(?:include|rustdoc_include|playground|title))[^\n]{0,200}?\}\}|<!--\s*cmdrun/g;
/** These add no chapter, and leave links as they are. */
const PLAIN_PREPROCESSOR = /^(links|index|toc|mermaid|admonish|katex|alerts|gettext|svgbob)$/;

export const mdbook: Generator = {
  name: 'mdBook',
  config: /(^|\/)book\.toml$/,
  async read(file) {
    const config = readTable(file);
    if (!config) return undefined;
    const folder = besideConfig(file, stringOf(valueAt(config, 'book', 'src')) ?? 'src');
    const html = recordOf(valueAt(config, 'output', 'html'));
    const redirects = Object.keys(recordOf(html.redirect));
    const mounts = [{ folder, route: '/' }];

    return {
      url: stringOf(html.cname)?.replace(/^/, 'https://'),
      base: stringOf(html['site-url']),
      pages: mounts,
      routesOf: ({ name }) => [joinRoute(`${name.replace(/(^|\/)readme$/i, '$1index')}.html`)],
      assets: mounts,
      otherRoutes: ['/', 'print', ...redirects.filter((route) => !route.includes('#'))],
      followsMarkdownRoutes: true,
      filesMeantBy: (path, page) => [
        joinPath(path.startsWith('/') ? folder : folderOf(page), path.replace(/^\//, '')) ?? '',
      ],
      ids: {
        // Before 0.5, only ASCII letters were lowered.
        slugs: [githubSlug, (title) => githubSlug(lowerAscii(title), true)],
        declaredIn: (page) => [
          ...attributeIds(page),
          ...termIds(page),
          ...redirects.flatMap((route) => {
            const [path, id] = route.split('#');
            return id && folder + path === page.path.replace(/md$/, 'html') ? id : [];
          }),
        ],
        templates: [besideConfig(file, stringOf(html.theme) ?? 'theme')],
      },
      includesIn: (page) => [
        ...includesBy(withoutCode(page), INCLUDE, (path) => [besidePage(page, path)]),
        ...includesBy(withoutCode(page), MACRO),
      ],
      isExtended: Object.keys(recordOf(config.preprocessor)).some(
        (name) => !PLAIN_PREPROCESSOR.test(name),
      ),
    };
  },
};

function lowerAscii(text: string): string {
  return text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
}
