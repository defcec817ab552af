import type { Mermaid } from 'mermaid';
import { base, create, isDark } from './dom.ts';

/** Below this scale labels are too small to read, so a wide diagram scrolls instead. */
const MIN_SCALE = 0.75;
let drawn = 0;

/** Draws each diagram in the current theme. A page that has none never loads Mermaid. */
export async function drawDiagrams(): Promise<void> {
  const sources = document.querySelectorAll<HTMLElement>('pre[data-diagram]');
  if (sources.length === 0) return;
  const url = `${base}_mermaid/mermaid.esm.min.js`;
  const mermaid: Mermaid = (await import(/* @vite-ignore */ url)).default;
  mermaid.initialize({
    startOnLoad: false,
    securityLevel: 'strict',
    suppressErrorRendering: true,
    theme: isDark() ? 'dark' : 'neutral',
    fontFamily: getComputedStyle(document.body).fontFamily,
    themeVariables: { fontSize: '14px' },
    flowchart: {
      nodeSpacing: 14,
      rankSpacing: innerWidth > 900 ? 110 : 40,
      padding: 8,
      wrappingWidth: 320,
    },
  });
  for (const source of sources) {
    const figure = await draw(mermaid, source.textContent);
    const previous = source.previousElementSibling;
    if (previous?.matches('.diagram, .diagram-failure')) previous.remove();
    source.before(figure);
    source.hidden = figure.matches('.diagram');
  }
}

async function draw(mermaid: Mermaid, code: string): Promise<HTMLElement> {
  try {
    const { svg } = await mermaid.render(`Diagram${drawn++}`, code);
    // In strict mode, Mermaid sanitizes what it returns.
    const figure = create('div', { className: 'diagram', tabIndex: 0, innerHTML: svg });
    const picture = figure.querySelector('svg');
    if (picture) picture.style.minWidth = `${picture.viewBox.baseVal.width * MIN_SCALE}px`;
    for (const link of figure.querySelectorAll('a'))
      link.setAttribute('aria-label', link.textContent);
    return figure;
  } catch {
    const message = 'Mermaid could not draw this diagram. Its source:';
    return create('p', { className: 'diagram-failure' }, message);
  }
}
