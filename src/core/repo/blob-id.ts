import { lazyRequire } from '../lazy-require.ts';

const crypto = lazyRequire<typeof import('node:crypto')>('node:crypto');

export function blobId(content: Buffer, algorithm: 'sha1' | 'sha256' = 'sha1'): string {
  return crypto()
    .createHash(algorithm)
    .update(`blob ${content.length}\0`)
    .update(content)
    .digest('hex');
}

/** Git may hold with LF what it checks out with CRLF. */
export function withUnixLineEnds(bytes: Buffer): Buffer {
  return Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1');
}

/** A file that was saved after the files were listed must not be remembered under its old id. */
export function isBlob(bytes: Buffer, id: string): boolean {
  const algorithm = id.length === 64 ? 'sha256' : 'sha1';
  return blobId(bytes, algorithm) === id || blobId(withUnixLineEnds(bytes), algorithm) === id;
}
