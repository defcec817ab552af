import { fromHtml } from 'hast-util-from-html';
import { selectAll } from 'hast-util-select';
import { append } from '../../../core/collections.ts';

/** A web page's `<meta>` values by lower-case name, and under `href` its links that may be to a PDF. */
export type Meta = Map<string, string[]>;

export function metaOf(html: string): Meta {
  const meta: Meta = new Map();
  for (const { properties } of selectAll('meta[content], a[href]', fromHtml(html))) {
    const { name, property, content, href } = properties;
    if (content && (name ?? property))
      append(meta, String(name ?? property).toLowerCase(), String(content).trim());
    else if (/\.pdf($|[?#])|\/pdf($|[/?])/i.test(String(href))) append(meta, 'href', String(href));
  }
  return meta;
}
