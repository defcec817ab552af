import { enableCopying } from './copy.ts';
import { drawDiagrams } from './diagrams.ts';
import { byId, isDark } from './dom.ts';

enableCopying();
void drawDiagrams();

byId('Theme').addEventListener('click', () => {
  const theme = isDark() ? 'light' : 'dark';
  document.documentElement.dataset.theme = theme;
  void drawDiagrams();
  try {
    localStorage.setItem('skilldocs-theme', theme);
  } catch {
    // Without storage the choice lasts for this page only.
  }
});

document.addEventListener('keydown', (event) => {
  const isTyping = event.target instanceof Element && event.target.matches('input, textarea');
  const hasModifier = event.ctrlKey || event.metaKey;
  if (hasModifier ? event.key !== 'k' : event.key !== '/' || isTyping) return;
  event.preventDefault();
  const search = document.querySelector<HTMLElement>('[data-search]');
  if (search instanceof HTMLInputElement) search.select();
  else search?.click();
});
