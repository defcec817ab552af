import type { Element, Properties, Root } from 'hast';
import { toString as textOf } from 'hast-util-to-string';
import type { Links } from '../link-resolver.ts';
import { eachElement } from './each-element.ts';

/** Points links and images at the site, and makes the rest of the body fit for a keyboard. */
export function adaptElements(tree: Root, links: Links): void {
  const linked = new Set<Element>();
  eachElement(tree, (node, index, parent) => {
    const { tagName, properties } = node;
    if (tagName === 'a' && typeof properties.href === 'string') {
      adaptLink(node, properties.href, links);
      eachElement(node, (inner) => void linked.add(inner));
    } else if (tagName === 'img') {
      return adaptImage(node, links, linked.has(node));
    } else if (tagName === 'pre') {
      properties.tabIndex = 0;
      return false;
    } else if (tagName === 'code' && !linked.has(node)) {
      const href = links.mention(textOf(node));
      if (href) parent.children[index] = element('a', { href }, node);
      return !href;
    } else if (tagName === 'blockquote') {
      labelAlert(node);
    } else if (tagName === 'table') {
      properties.tabIndex = 0;
    } else if (tagName === 'th' && !textOf(node).trim()) {
      node.tagName = 'td';
    } else if (tagName === 'input') {
      properties.ariaLabel = properties.checked ? 'Done' : 'To do';
    }
    return undefined;
  });
}

/** GitHub's `> [!NOTE]` and its kin. */
function labelAlert({ children }: Element): void {
  const paragraph = children.find((child) => child.type === 'element');
  const [text] = paragraph?.children ?? [];
  if (text?.type !== 'text') return;
  const [marker, kind] = /^\[!(note|tip|important|warning|caution)\]\s*/i.exec(text.value) ?? [];
  if (!marker || !kind) return;
  text.value = text.value.slice(marker.length);
  paragraph?.children.unshift(element('strong', { className: ['alert'] }, kind.toLowerCase()));
}

function adaptLink(node: Element, written: string, links: Links): void {
  const { properties } = node;
  if ('dataFootnoteRef' in properties || 'dataFootnoteBackref' in properties) return;
  const href = links.link(written);
  if (!href) {
    node.tagName = 'span';
    const title = `Not published: ${written}`;
    node.properties = { id: properties.id, className: ['unlinked'], title };
    return;
  }
  properties.href = href;
  if (!/^(#|\/(?!\/))/.test(href)) properties.rel = ['noreferrer'];
  if (node.children.length === 0) node.children = [{ type: 'text', value: written }];
}

/** An image on another host becomes a link to it: a page makes no request that leaves the site. */
function adaptImage(node: Element, links: Links, isLinked: boolean): false {
  const written = String(node.properties.src ?? '');
  const alt = String(node.properties.alt ?? '').trim();
  const src = links.image(written);
  if (src) {
    Object.assign(node.properties, { src, alt: alt || (isLinked ? 'Image' : ''), loading: 'lazy' });
  } else {
    const href = isLinked || !written ? undefined : links.link(written);
    const properties = { href, rel: href ? ['noreferrer'] : undefined, className: ['image-link'] };
    Object.assign(node, element(href ? 'a' : 'span', properties, alt || 'Image'));
  }
  return false;
}

function element(tagName: string, properties: Properties, content: Element | string): Element {
  const child = typeof content === 'string' ? { type: 'text' as const, value: content } : content;
  return { type: 'element', tagName, properties, children: [child] };
}
