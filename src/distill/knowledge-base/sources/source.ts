import { basename } from 'node:path';
import { parseAllDocuments } from 'yaml';
import { sha256 } from '../../../core/digest.ts';
import { readSource, sourceBytes } from '../../../core/documents/read.ts';
import {
  type SourceFormat,
  type SourceText,
  UnreadableSource,
} from '../../../core/documents/source.ts';
import { messageOf, SkilldocsError } from '../../../core/errors.ts';
import { isOutside, pathFrom } from '../../../core/inputs/locate.ts';
import { Document } from '../../../core/markdown/document.ts';
import { headingsOf } from '../../../core/markdown/outline.ts';
import { nameOf, withoutExtension } from '../../../core/paths.ts';
import { decode } from '../../../core/repo/encoding.ts';
import { shorten } from '../../../core/wording.ts';
import { nonEmptyStrings } from '../pages/editing.ts';
import { type Sentence, sentencesOf } from '../reading/sentences.ts';
import type { Download } from './download.ts';
import { type Meta, metaOf } from './meta.ts';

export interface Source {
  /** Stands for where it came from, and stays the same when its content changes. */
  id: string;
  hash: string;
  /** What people call it: a path from the root, a file name or a URL. */
  label: string;
  /** Set for a file in the project. Any other source is copied into it. */
  path?: string | undefined;
  url?: string | undefined;
  bytes: Buffer;
  extension: string;
  format: SourceFormat;
  title: string;
  authors: string[];
  published?: string | undefined;
  meta: Meta;
  document: Document;
  sentences: Sentence[];
}

type Origin = Pick<Source, 'id' | 'label' | 'path' | 'url'>;

const EXTENSIONS: [RegExp, string][] = [
  [/html/, 'html'],
  [/markdown/, 'md'],
  [/ndjson|jsonl/, 'jsonl'],
  [/json/, 'json'],
  [/yaml/, 'yaml'],
];

/** Under its own name, a copy of a Markdown file would be checked and published as one of the repo's docs. */
const COPY_EXTENSIONS: Partial<Record<SourceFormat, string>> = { markdown: 'md.txt', text: 'txt' };

export function idOf(origin: string): string {
  return sha256(origin).slice(0, 12);
}

/** One id for the addresses that differ only in scheme, `www.`, a last slash or tracking. */
export function idOfUrl({ host, pathname, searchParams }: URL): string {
  const query = [...searchParams].filter(([key]) => !/^(utm_|fbclid$|gclid$)/.test(key));
  return idOf(
    `${host.replace(/^www\./, '')}${pathname.replace(/\/$/, '')}?${new URLSearchParams(query)}`,
  );
}

export async function sourceFromFile(root: string, file: string): Promise<Source> {
  const path = pathFrom(root, file);
  const isInside = !isOutside(path);
  const origin = {
    id: idOf(path),
    label: isInside ? path : basename(file),
    path: isInside ? path : undefined,
  };
  const bytes = await readable(origin, async () => sourceBytes(file));
  return sourceOf(origin, basename(file), bytes);
}

export function sourceFromDownload(
  asked: URL,
  { url, contentType, bytes }: Download,
): Promise<Source> {
  const extension = EXTENSIONS.find(([type]) => type.test(contentType))?.[1];
  const last = nameOf(url.pathname.replace(/\/$/, '')) || url.hostname;
  const name = extension && !last.endsWith(`.${extension}`) ? `${last}.${extension}` : last;
  const charset = /^text\/.*charset="?([\w-]+)/i.exec(contentType)?.[1];
  const origin = { id: idOfUrl(asked), label: asked.href, url: asked.href };
  return sourceOf(origin, name, charset && !/^utf/i.test(charset) ? asUtf8(bytes, charset) : bytes);
}

export async function sourceOf(origin: Origin, name: string, bytes: Buffer): Promise<Source> {
  const data = /\.ya?ml$/i.test(name) ? yamlAsJson(bytes) : undefined;
  const read = await readable(origin, () =>
    readSource(data ? `${name}.json` : name, data ?? bytes),
  );
  const { format } = read;
  // Plain text is indented for looks, where Markdown would take that for code.
  const text = format === 'text' ? read.text.replace(/^[ \t\f]+/gm, '') : read.text;
  const document = new Document(/\.mdx$/i.test(name) ? name : 'source.md', Buffer.from(text));
  const fields = document.frontMatter.data;
  const meta = format === 'html' ? metaOf(decode(bytes)) : new Map<string, string[]>();
  const first = (...keys: string[]): string[] =>
    keys.map((key) => meta.get(key)).find(Boolean) ?? [];
  const [heading] = headingsOf(document);
  const isTitled =
    heading && (heading.depth === 1 || (format === 'markdown' && heading.line === 1));
  const title = [
    ...nonEmptyStrings(fields.title),
    ...first('citation_title'),
    isTitled && !/^\d+\.?\s/.test(heading.title) ? heading.title : '',
    read.title,
    withoutExtension(name),
  ].find(Boolean);
  return {
    ...origin,
    hash: sha256(contentOf(bytes, read)),
    bytes,
    extension: data ? 'yaml' : (COPY_EXTENSIONS[format] ?? format),
    format,
    title: shorten(title ?? origin.label, 160),
    authors: [
      ...nonEmptyStrings(fields.authors ?? fields.author),
      ...first('citation_author', 'author'),
    ],
    published: [
      fields.date ?? fields.year,
      ...first('citation_publication_date', 'citation_date', 'article:published_time'),
    ]
      .filter((each) => typeof each === 'string' || typeof each === 'number')
      .map((each) => String(each).replace(/T\d.*/, ''))[0],
    meta,
    document,
    sentences: sentencesOf(document, read.pageStarts),
  };
}

function contentOf(bytes: Buffer, { format, text }: SourceText): Buffer | string {
  if (format === 'pdf' || format === 'docx') return bytes;
  // Git may change a text file's line ends, and that is no change of content.
  return format === 'html' ? text : decode(bytes).replaceAll('\r\n', '\n');
}

function readable<Value>({ label }: Origin, read: () => Promise<Value>): Promise<Value> {
  return read().catch((error: unknown) => {
    if (!(error instanceof UnreadableSource)) throw error;
    throw new SkilldocsError(`Could not read ${label}: ${messageOf(error)}.`);
  });
}

function yamlAsJson(bytes: Buffer): Buffer | undefined {
  const documents = parseAllDocuments(decode(bytes), { logLevel: 'silent' });
  try {
    return documents.some(({ errors }) => errors.length)
      ? undefined
      : Buffer.from(JSON.stringify(documents.map((each) => each.toJS())));
  } catch {
    // Aliases that loop or explode; the file can still be read as text.
    return undefined;
  }
}

function asUtf8(bytes: Buffer, charset: string): Buffer {
  try {
    return Buffer.from(new TextDecoder(charset).decode(bytes));
  } catch {
    return bytes;
  }
}
