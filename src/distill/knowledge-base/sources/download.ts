import { lookup } from 'node:dns/promises';
import http, { type IncomingMessage } from 'node:http';
import https from 'node:https';
import { isIP } from 'node:net';
import { brotliDecompressSync, unzipSync } from 'node:zlib';
import type { Config } from '../../../core/config/schema.ts';
import { messageOf, SkilldocsError } from '../../../core/errors.ts';
import { version } from '../../../core/own-package.ts';
import { isPrivateAddress, privateAddressError, publicLookup } from './address.ts';

export interface Limits {
  seconds: number;
  megabytes: number;
  allowPrivate: boolean;
}

export interface Download {
  /** After redirects. */
  url: URL;
  contentType: string;
  bytes: Buffer;
}

const MAX_REDIRECTS = 5;

export function limitsOf({ memory }: Config, allowPrivate = false): Limits {
  return {
    seconds: memory?.fetchTimeout ?? 60,
    megabytes: memory?.fetchMegabytes ?? 50,
    allowPrivate,
  };
}

export function isUrl(target: string): boolean {
  return /^[a-z][a-z0-9+.-]+:\/\//i.test(target);
}

export function webUrl(text: string, base?: URL): URL {
  const url = URL.canParse(text, base?.href) ? new URL(text, base) : undefined;
  if (url?.username || url?.password)
    throw new SkilldocsError(
      `The URL for ${url.host} holds a password, which a page would record.`,
      'Download the file, and give its path.',
    );
  if (!url || !/^https?:$/.test(url.protocol))
    throw new SkilldocsError(`"${text}" is no http(s) URL.`);
  url.hash = '';
  return url;
}

/** Only an address that the user `named` may be private, and not one that it redirects to. */
export async function download(start: URL, named: boolean, limits: Limits): Promise<Download> {
  const signal = AbortSignal.timeout(Math.ceil(limits.seconds * 1000));
  try {
    for (let [url, redirects] = [start, 0]; redirects <= MAX_REDIRECTS; redirects++) {
      const response = await get(url, limits.allowPrivate || (named && redirects === 0), signal);
      const { statusCode: status = 0, headers } = response;
      if (status === 200)
        return {
          url,
          contentType: headers['content-type'] ?? '',
          bytes: await bodyOf(response, limits),
        };
      response.destroy();
      if (status < 300 || status > 399 || !headers.location)
        throw new SkilldocsError(`the server answered ${status} ${response.statusMessage}`.trim());
      url = webUrl(headers.location, url);
    }
    throw new SkilldocsError(`it redirects more than ${MAX_REDIRECTS} times`);
  } catch (error) {
    const failed = `Could not fetch ${start.href}:`;
    if (signal.aborted)
      throw new SkilldocsError(
        `${failed} it took over ${limits.seconds} s.`,
        'Try again, or raise memory.fetchTimeout.',
      );
    const reason = messageOf(error) || String((error as NodeJS.ErrnoException).code);
    throw new SkilldocsError(
      `${failed} ${reason.replace(/\.$/, '')}.`,
      error instanceof SkilldocsError ? error.hint : undefined,
    );
  }
}

function get(url: URL, mayBePrivate: boolean, signal: AbortSignal): Promise<IncomingMessage> {
  // Node looks up names only, so a literal address is checked here.
  const host = url.hostname.replace(/^\[|\]$/g, '');
  if (!mayBePrivate && isIP(host) && isPrivateAddress(host)) throw privateAddressError(host, host);
  const options = {
    signal,
    // A pooled socket would have been connected without this request's check.
    agent: false,
    lookup: mayBePrivate ? undefined : publicLookup((name) => lookup(name, { all: true })),
    headers: { 'user-agent': `skilldocs/${version}`, accept: '*/*', 'accept-encoding': 'gzip, br' },
  };
  return new Promise((resolve, reject) => {
    (url.protocol === 'https:' ? https : http).get(url, options, resolve).on('error', reject);
  });
}

async function bodyOf(response: IncomingMessage, { megabytes }: Limits): Promise<Buffer> {
  const maxOutputLength = Math.ceil(megabytes * 1024 * 1024);
  const tooLarge = new SkilldocsError(
    `it is over ${megabytes} MiB`,
    'Raise memory.fetchMegabytes.',
  );
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of response) {
    size += chunk.length;
    if (size > maxOutputLength) throw tooLarge;
    chunks.push(chunk);
  }
  const encoding = response.headers['content-encoding'] ?? '';
  if (!/^(gzip|deflate|br)$/.test(encoding)) return Buffer.concat(chunks);
  try {
    return (encoding === 'br' ? brotliDecompressSync : unzipSync)(Buffer.concat(chunks), {
      maxOutputLength,
    });
  } catch (error) {
    throw error instanceof RangeError ? tooLarge : error;
  }
}
