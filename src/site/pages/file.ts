import { posix } from 'node:path';
import type { Entry } from '../../catalog/types.ts';
import { Document } from '../../core/markdown/document.ts';
import { codeBlock } from '../../core/markdown/write.ts';
import { nameOf } from '../../core/paths.ts';
import { routeOf } from '../address.ts';
import { type BundledFile, formatSize, imageSource } from '../bundled-files.ts';
import type { DocumentPage, Rendered } from '../model.ts';
import type { Publication } from '../publication.ts';
import { escapeHtml } from '../render/escape.ts';

const MAX_SHOWN_BYTES = 300_000;

/** The Markdown that shows a bundled file, or undefined when it is no text to read on a page. */
export function documentShowing({ path, bytes, form }: BundledFile): Document | undefined {
  if (form !== 'text' || bytes.length > MAX_SHOWN_BYTES) return undefined;
  const document = new Document(path, bytes);
  if (/\.(md|markdown)$/i.test(path)) return document;
  const language = /^\w+$/.exec(posix.extname(path).slice(1) || nameOf(path))?.[0];
  return new Document(`${path}.md`, Buffer.from(codeBlock(document.text, language)));
}

export function filePage(
  publication: Publication,
  entry: Entry,
  file: BundledFile,
  rendered: Rendered | undefined,
): DocumentPage {
  const { address, forge } = publication;
  const src = rendered ? undefined : imageSource(publication, file);
  const html = src
    ? `<img src="${escapeHtml(src)}" alt="${escapeHtml(file.name)}">`
    : '<p>This file has no preview.</p>';
  const source = forge?.file(file.path);
  return {
    view: 'document',
    route: file.route,
    title: file.name,
    description: `${formatSize(file.bytes.length)}, bundled with ${entry.name}.`,
    crumbs: [address.link('Skills', 'skills/'), address.link(entry.name, routeOf(entry))],
    body: rendered ?? { html, headings: [], hasDiagram: false },
    actions: [
      { label: 'Download', url: address.url(file.rawRoute), download: nameOf(file.name) },
      ...(source ? [{ label: 'View source', url: source }] : []),
    ],
  };
}
