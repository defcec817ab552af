import { isAscii, isUtf8, transcode } from 'node:buffer';
import { lazyRequire } from '../lazy-require.ts';

const iconv = lazyRequire<typeof import('iconv-lite')>('iconv-lite');

export interface Encoding {
  charset: 'utf-8' | 'utf-16le' | 'utf-16be' | 'gb18030' | 'windows-1252';
  bom: boolean;
}

export function detectEncoding(bytes: Buffer): Encoding {
  const [first, second, third, fourth] = bytes;
  if (first === 0xef && second === 0xbb && third === 0xbf) return { charset: 'utf-8', bom: true };
  if (first === 0xff && second === 0xfe) return { charset: 'utf-16le', bom: true };
  if (first === 0xfe && second === 0xff) return { charset: 'utf-16be', bom: true };
  if (first && second === 0 && third && fourth === 0) return { charset: 'utf-16le', bom: false };
  if (first === 0 && second && third === 0 && fourth) return { charset: 'utf-16be', bom: false };
  if (isUtf8(bytes) || isDamagedUtf8(bytes)) return { charset: 'utf-8', bom: false };
  return { charset: isDoubleByte(bytes) ? 'gb18030' : 'windows-1252', bom: false };
}

/** One stray byte must not turn the rest of a UTF-8 file into mojibake. */
function isDamagedUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString().match(/\P{ASCII}/gu) ?? [];
  return beyondAscii.filter((char) => char === '\uFFFD').length * 4 < beyondAscii.length;
}

/** Chinese text has its high bytes in pairs; in Western text they mostly stand alone. */
function isDoubleByte(bytes: Buffer): boolean {
  // One pair within a word, as in "Größe" or "ação", tells nothing.
  const text = bytes
    .toString('latin1')
    .replace(
      /(?<=[a-z])[\x80-\xff]{2}(?![\x80-\xff])|(?<![\x80-\xff])[\x80-\xff]{2}(?=[a-z])/gi,
      '',
    );
  const runs = text.match(/[\x80-\xff]+/g) ?? [];
  return runs.filter((run) => run.length % 2 === 0).length > runs.length * 0.7;
}

/** The text without its byte-order mark. Line ends are kept. */
export function decode(bytes: Buffer, { charset, bom }: Encoding = detectEncoding(bytes)): string {
  return charset === 'utf-8'
    ? decodeUtf8(bytes.subarray(bom ? 3 : 0))
    : iconv().decode(bytes, charset);
}

/** Gives what `toString` does, in a third of its time for a large text with a few wide characters. */
export function decodeUtf8(bytes: Buffer): string {
  const isWide = bytes.length > 2000 && !isAscii(bytes) && isUtf8(bytes);
  return isWide ? transcode(bytes, 'utf8', 'utf16le').toString('utf16le') : bytes.toString();
}

export function encode(text: string, { charset, bom }: Encoding): Buffer {
  const marked = bom ? `\uFEFF${text}` : text;
  return charset === 'utf-8' ? Buffer.from(marked) : iconv().encode(marked, charset);
}

export function isBinary(bytes: Buffer): boolean {
  const head = bytes.subarray(0, 8000);
  return head.includes(0) && decode(head).includes('\0');
}
