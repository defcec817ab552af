import type { BundledLanguage } from 'shiki';
import { once } from '../../core/memo.ts';
import { secondThread } from '../../core/thread.ts';
import { escapeHtml } from './escape.ts';

/** Compiling a grammar takes as long as rendering hundreds of pages, so it is done beside them. */
export const runJob = secondThread('lib/site/render/tokens.js', { highlight });

const engine = once(async () => {
  const library = await import('shiki');
  const theme = library.createCssVariablesTheme({
    name: 'tokens',
    variablePrefix: '--',
    fontStyle: false,
  });
  return { library, theme, shiki: await library.createHighlighter({ themes: [theme], langs: [] }) };
});
/** Blocks take turns, so that none is read while a grammar is half loaded. */
let previous: Promise<unknown> = Promise.resolve();

function highlight(block: { code: string; language: string }): Promise<string> {
  const html = previous.then(() => tokenize(block.code, block.language));
  previous = html.catch(() => {});
  return html;
}

async function tokenize(code: string, language: string): Promise<string> {
  const { library, theme, shiki } = await engine();
  const isKnown = (name: string): name is BundledLanguage =>
    Object.hasOwn(library.bundledLanguages, name);
  if (!isKnown(language)) return escapeHtml(code);
  // Code inside code is coloured only if its grammar is loaded, which must not depend on other pages.
  for (const name of [language, ...library.guessEmbeddedLanguages(code, language)].filter(
    isKnown,
  )) {
    if (!shiki.getLoadedLanguages().includes(name)) await shiki.loadLanguage(name);
  }
  // A time limit would make the output depend on the machine's load; a length limit does not.
  const options = { lang: language, theme, tokenizeMaxLineLength: 1000, tokenizeTimeLimit: 0 };
  const lines = shiki.codeToTokensBase(code, options).map((tokens) =>
    tokens.map(({ content, color }) => {
      const role = /--token-([a-z]+)/.exec(color ?? '')?.[1];
      return role ? `<span class="t-${role}">${escapeHtml(content)}</span>` : escapeHtml(content);
    }),
  );
  return lines.map((line) => line.join('')).join('\n');
}
