import { create } from './dom.ts';
import type { Hit } from './pagefind.ts';
import { hasUnspacedText, splitUnspacedText } from './unspaced-text.ts';

const WORDS_AROUND = 10;

export function resultItem({ url, meta, content, locations }: Hit, query: string): HTMLElement {
  const terms = [query, splitUnspacedText(query)].flatMap(
    (text) => text.match(/[\p{L}\p{N}]+/gu) ?? [],
  );
  const pattern = new RegExp(`(${terms.join('|') || '$^'})`, 'giu');
  const marked = (text: string): (Node | string)[] =>
    text.split(pattern).map((part, index) => (index % 2 ? create('mark', {}, part) : part));

  // Where neither the name nor the description shows why this matched, the body has to.
  const [at] = locations;
  const isExplained = `${meta.name} ${meta.description}`.search(pattern) >= 0;
  const words = isExplained || at === undefined ? [] : content.split(/\s+/);
  const excerpt = words
    .slice(Math.max(0, (at ?? 0) - WORDS_AROUND), (at ?? 0) + WORDS_AROUND)
    .join(' ');
  const showsExcerpt = excerpt !== '' && !hasUnspacedText(excerpt);

  return create(
    'li',
    { className: 'card' },
    create('a', { href: url }, ...marked(meta.name)),
    create('p', {}, ...marked(meta.description ?? '')),
    ...(showsExcerpt ? [create('p', { className: 'excerpt' }, ...marked(`…${excerpt}…`))] : []),
    create(
      'div',
      { className: 'card-facts' },
      create('span', { className: `kind ${meta.kind}` }, meta.kind),
      create('span', { className: 'origin' }, meta.origin ?? ''),
    ),
  );
}
