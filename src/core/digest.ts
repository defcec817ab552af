import { lazyRequire } from './lazy-require.ts';

const crypto = lazyRequire<typeof import('node:crypto')>('node:crypto');

export function sha256(content: string | Uint8Array, encoding: 'hex' | 'base64' = 'hex'): string {
  return crypto().hash('sha256', content, encoding);
}
