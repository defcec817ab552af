import type { Root } from 'mdast';
import { htmlTags } from '../../core/markdown/html.ts';
import { walk } from '../../core/markdown/parse.ts';
import { wordSet } from '../../core/prose/text.ts';

/** What authors use for layout. Any other tag is part of a prompt, and readers should see it. */
const LAYOUT_TAGS = wordSet(
  `a b blockquote br code dd del details div dl dt em h1 h2 h3 h4 h5 h6 hr i img ins kbd li ol p pre s
   span strong sub summary sup table tbody td tfoot th thead tr ul`,
);

/**
 * Turns `<example>`, `<script>` and the like into text, and drops comments. Returns whether any
 * HTML is left to parse. The sanitizer still runs afterwards.
 */
export function keepUnknownTagsAsText(tree: Root): boolean {
  let hasDetails = false;
  let hasHtml = false;
  walk(tree, (node) => {
    if (!('children' in node)) return;
    const isBlock = ['root', 'blockquote', 'listItem', 'footnoteDefinition'].includes(node.type);
    node.children.forEach((child, index) => {
      if (child.type !== 'html') return;
      const { value } = child;
      const tags = htmlTags(value);
      hasDetails ||= tags.some(({ name }) => name === 'details');
      const isLayout = (name: string): boolean =>
        LAYOUT_TAGS.has(name) && (name !== 'summary' || hasDetails);
      const [first] = tags.filter(({ name }) => name !== '!');
      const keepsTags = first !== undefined && isLayout(first.name);
      let kept = '';
      let position = 0;
      for (const { name, start, end } of tags) {
        if (name !== '!' && !(keepsTags && isLayout(name))) continue;
        const text = value.slice(position, start);
        kept += keepsTags ? text.replaceAll('<', '&lt;') : text;
        if (name !== '!') kept += value.slice(start, end);
        position = end;
      }
      const rest = value.slice(position);
      if (keepsTags) {
        hasHtml = true;
        child.value = kept + rest.replaceAll('<', '&lt;');
        return;
      }
      const text = { type: 'text', value: kept + rest } as const;
      const data = { hProperties: { className: ['literal'] } };
      const isShown = isBlock && text.value.trim() !== '';
      node.children[index] = isShown ? { type: 'paragraph', children: [text], data } : text;
    });
  });
  return hasHtml;
}
