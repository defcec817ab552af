import {
  type BundledLanguage,
  bundledLanguages,
  createCssVariablesTheme,
  createHighlighter,
} from 'shiki';
import { sha256 } from '../../core/digest.ts';
import { once } from '../../core/memo.ts';
import type { Cache } from '../../core/repo/cache.ts';

const CACHE_KEY = { name: 'highlights', format: 2 };
/** Past this, colour costs more build time and page weight than it is worth. */
const MAX_LENGTH = 40_000;
const THEME = createCssVariablesTheme({ name: 'tokens', variablePrefix: '--', fontStyle: false });

export interface Highlighter {
  /** The code as escaped HTML, with a `t-…` class on each coloured token. */
  html(code: string, language: string): Promise<string>;
  /** Keeps what this build used, for the next one. */
  save(): void;
}

const engine = once(() => createHighlighter({ themes: [THEME], langs: [] }));

export function cachedHighlighter(cache: Cache): Highlighter {
  const known = cache.read<Record<string, string>>(CACHE_KEY) ?? {};
  const used: Record<string, string> = {};
  return {
    async html(code, language) {
      const lang = language.toLowerCase();
      if (!Object.hasOwn(bundledLanguages, lang) || code.length > MAX_LENGTH)
        return escapeHtml(code);
      const key = sha256(`${lang}\0${code}`, 'base64');
      used[key] ??= known[key] ?? (await highlight(code, lang as BundledLanguage));
      return used[key];
    },
    save: () => cache.write(CACHE_KEY, used),
  };
}

async function highlight(code: string, lang: BundledLanguage): Promise<string> {
  const shiki = await engine();
  if (!shiki.getLoadedLanguages().includes(lang)) await shiki.loadLanguage(lang);
  // A time limit would make the output depend on the machine's load; a length limit does not.
  const options = { lang, theme: THEME, tokenizeMaxLineLength: 1000, tokenizeTimeLimit: 0 };
  const lines = shiki.codeToTokensBase(code, options).map((tokens) =>
    tokens.map(({ content, color }) => {
      const role = /--token-([a-z]+)/.exec(color ?? '')?.[1];
      return role ? `<span class="t-${role}">${escapeHtml(content)}</span>` : escapeHtml(content);
    }),
  );
  return lines.map((line) => line.join('')).join('\n');
}

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
}
