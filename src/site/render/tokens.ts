import type { BundledLanguage } from 'shiki';
import { once } from '../../core/memo.ts';
import { secondThread } from '../../core/thread.ts';
import { escapeHtml } from './escape.ts';

/** Compiling a grammar takes as long as rendering hundreds of pages, so it is done beside them. */
export const runJob = secondThread('lib/site/render/tokens.js', { highlight });

const engine = once(async () => {
  const { bundledLanguages, createCssVariablesTheme, createHighlighter } = await import('shiki');
  const theme = createCssVariablesTheme({ name: 'tokens', variablePrefix: '--', fontStyle: false });
  return {
    bundledLanguages,
    theme,
    shiki: await createHighlighter({ themes: [theme], langs: [] }),
  };
});
/** What a grammar makes of embedded code depends on which others are loaded, so blocks keep their order. */
let previous: Promise<unknown> = Promise.resolve();

function highlight(block: { code: string; language: string }): Promise<string> {
  const html = previous.then(() => tokenize(block.code, block.language));
  previous = html.catch(() => {});
  return html;
}

async function tokenize(code: string, language: string): Promise<string> {
  const { bundledLanguages, theme, shiki } = await engine();
  if (!Object.hasOwn(bundledLanguages, language)) return escapeHtml(code);
  const lang = language as BundledLanguage;
  if (!shiki.getLoadedLanguages().includes(lang)) await shiki.loadLanguage(lang);
  // A time limit would make the output depend on the machine's load; a length limit does not.
  const options = { lang, theme, tokenizeMaxLineLength: 1000, tokenizeTimeLimit: 0 };
  const lines = shiki.codeToTokensBase(code, options).map((tokens) =>
    tokens.map(({ content, color }) => {
      const role = /--token-([a-z]+)/.exec(color ?? '')?.[1];
      return role ? `<span class="t-${role}">${escapeHtml(content)}</span>` : escapeHtml(content);
    }),
  );
  return lines.map((line) => line.join('')).join('\n');
}
