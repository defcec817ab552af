import type { Element, Root } from 'hast';
import { fromHtml } from 'hast-util-from-html';
import { select, selectAll } from 'hast-util-select';
import { toMdast } from 'hast-util-to-mdast';
import { toString as textOf } from 'hast-util-to-string';
import { gfmToMarkdown } from 'mdast-util-gfm';
import { toMarkdown } from 'mdast-util-to-markdown';
import { visit } from 'unist-util-visit';
import type { SourceText } from './source.ts';

const PAGE_CHROME = `head, script, style, noscript, template, svg, nav, footer, button, dialog, img, picture, video, audio, iframe,
  body > header, body > aside, [hidden], [aria-hidden=true], [role=navigation], [role=banner], [role=contentinfo], [role=search], .headerlink`;

/** The page's own content as Markdown, without the site around it. */
export function readHtml(html: string): SourceText {
  const page = fromHtml(html);
  const title = select('title', page);
  const content = contentOf(page);
  const dropped = new Set<unknown>(selectAll(PAGE_CHROME, page));
  visit(content, (node) => {
    if (!('children' in node)) return;
    node.children = node.children
      .filter((child) => child.type !== 'comment' && !dropped.has(child))
      // Only an absolute link leads anywhere once the text has left its page.
      .flatMap((child) =>
        child.type === 'element' && isLocalLink(child) ? child.children : [child],
      ) as typeof node.children;
  });
  const text = toMarkdown(toMdast(content), {
    bullet: '-',
    extensions: [gfmToMarkdown({ tablePipeAlign: false })],
  })
    // The writer escapes a bare address to keep it from being a link, and so spoils it for copying.
    .replace(/(?<=\bhttps?)\\(?=:\/\/)|(?<=\bwww)\\(?=\.\w)/g, '');
  return { format: 'html', text, title: (title && textOf(title).trim()) || undefined };
}

function contentOf(page: Root): Root | Element {
  const main = select('main, [role=main]', page);
  const [article, another] = selectAll('article', page);
  if (!article || another) return main ?? page;
  // A lone article may be only a card that leads to another page.
  const lengthOf = (node: Root | Element): number =>
    selectAll('p, pre', node).reduce((sum, each) => sum + textOf(each).length, 0);
  const isCard = !select('h1', article) && lengthOf(article) * 3 < lengthOf(main ?? page);
  return isCard ? (main ?? page) : article;
}

function isLocalLink({ tagName, properties }: Element): boolean {
  return tagName === 'a' && !/^(https?|mailto):/i.test(String(properties.href));
}
