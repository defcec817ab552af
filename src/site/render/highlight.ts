import { sha256 } from '../../core/digest.ts';
import type { Cache } from '../../core/repo/cache.ts';
import { escapeHtml } from './escape.ts';
import { runJob } from './tokens.ts';

const CACHE_KEY = { name: 'highlights', format: 3 };
/** Past this, colour costs more build time and page weight than it is worth. */
const MAX_LENGTH = 40_000;

export interface Highlighter {
  /** The code as escaped HTML, with a `t-…` class on each coloured token. */
  html(code: string, language: string): Promise<string>;
  /** Keeps what this build used, for the next one. */
  save(): void;
}

export function cachedHighlighter(cache: Cache): Highlighter {
  const known = cache.read<Record<string, string>>(CACHE_KEY) ?? {};
  const asked: Record<string, Promise<string>> = {};
  const used: Record<string, string> = {};
  return {
    async html(code, written) {
      if (code.length > MAX_LENGTH) return escapeHtml(code);
      const language = written.toLowerCase();
      const key = sha256(`${language}\0${code}`, 'base64');
      if (known[key] === undefined) asked[key] ??= runJob('highlight', { code, language });
      used[key] = known[key] ?? (await asked[key]) ?? '';
      return used[key];
    },
    save: () => cache.write(CACHE_KEY, used),
  };
}
