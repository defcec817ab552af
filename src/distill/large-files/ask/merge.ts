import type { RootContent } from 'mdast';
import { compareText, groupBy, unique } from '../../../core/collections.ts';
import { endOf, parseMarkdown, plainText, startOf } from '../../../core/markdown/parse.ts';
import { codeSpan, escapeMarkdown } from '../../../core/markdown/write.ts';
import { parseYaml } from '../../../core/yaml.ts';
import { contained, isNothing } from './answer.ts';
import type { Checked } from './citations.ts';

export interface Reply extends Checked {
  file: string;
}

interface Item {
  /** The heading or the key that it stood under. */
  group: string;
  /** Markdown, without its citations. */
  text: string;
  citations: string[];
  /** No part of a list, so it makes sense only with its file. */
  isLoose?: true;
}

/** Each distinct item once, with the citations of all its copies. What is in no list is kept too. */
export function merge(replies: readonly Reply[]): string {
  const items = replies
    .filter(({ text }) => !isNothing(text))
    .flatMap(({ file, text: reply, citations: known }) =>
      itemsOf(reply, known).map((item) => ({ ...item, file })),
    );
  const list = (members: typeof items): string =>
    [...groupBy(members, ({ text }) => text)]
      .sort(([a], [b]) => compareText(a.toLowerCase(), b.toLowerCase()))
      .map(([text, copies]) => {
        const files = copies.flatMap(({ isLoose, file }) => (isLoose ? codeSpan(file) : []));
        const marks = unique([...copies.flatMap(({ citations }) => citations), ...files]).join(' ');
        // After a nested list or a fence, they would be part of it.
        const whole = marks ? text + (text.includes('\n') ? '\n\n' : ' ') + marks : text;
        return `- ${contained(whole).replace(/\n(?=.)/g, '\n  ')}`;
      })
      .join('\n');

  const listed = items.filter((item) => !item.isLoose);
  const loose = items.filter((item) => item.isLoose);
  const groups = [...groupBy(listed, ({ group }) => group)].sort(([a], [b]) => compareText(a, b));
  return [
    '# Merged Results',
    ...groups.flatMap(([group, members]) => [
      ...(group ? [`## ${escapeMarkdown(group)}`] : []),
      list(members),
    ]),
    ...(loose.length > 0 ? ['## Outside any list', list(loose)] : []),
    ...(items.length === 0 ? ['No file gave an item.'] : []),
  ].join('\n\n');
}

function detached(text: string, known: readonly string[]): Pick<Item, 'text' | 'citations'> {
  const citations = known.filter((citation) => text.includes(citation));
  const without = (rest: string, citation: string): string =>
    rest.replaceAll(` ${citation}`, '').replaceAll(citation, '');
  return { text: citations.reduce(without, text).trim(), citations };
}

function itemsOf(reply: string, citations: readonly string[]): Item[] {
  const sourceOf = (node: RootContent): string => reply.slice(startOf(node), endOf(node));
  const whole = dataItems(reply, 'json', citations);
  if (whole) return whole;
  let group = '';
  return parseMarkdown(reply).children.flatMap((node, index, nodes): Item[] => {
    if (node.type === 'thematicBreak') return [];
    if (node.type === 'heading') {
      const title = detached(sourceOf(node).replace(/^#+\s*|\n[=-]+$/g, ''), citations);
      const isCited = title.citations.length > 0;
      group = isCited ? '' : plainText(node).trim();
      // A heading over no list is a finding, or the name of one.
      return isCited || nodes[index + 1]?.type !== 'list'
        ? [{ group, ...title, isLoose: true }]
        : [];
    }
    if (node.type === 'list')
      return node.children.map((item) => {
        const [marker = ''] = /^\s*([-*+]|\d+[.)]) */.exec(sourceOf(item)) ?? [];
        const text = sourceOf(item).slice(marker.length);
        const indent = new RegExp(`\n {0,${marker.length}}`, 'g');
        return { group, ...detached(text.replace(indent, '\n'), citations) };
      });
    const data = node.type === 'code' && dataItems(node.value, node.lang ?? 'json', citations);
    return data || [{ group, ...detached(sourceOf(node), citations), isLoose: true }];
  });
}

/** An array's elements, or those of each array in an object of arrays. Any other object is one item. */
function dataItems(
  source: string,
  language: string,
  citations: readonly string[],
): Item[] | undefined {
  let data: unknown;
  try {
    if (language === 'json') data = JSON.parse(source);
    else if (/^ya?ml$/.test(language)) data = parseYaml(source).value;
  } catch {
    return undefined;
  }
  if (typeof data !== 'object' || data === null) return undefined;
  const itemOf = (group: string, value: unknown): Item => {
    const isText = typeof value === 'string';
    const item = detached(isText ? value : JSON.stringify(value), citations);
    return { ...item, group, text: (isText ? escapeMarkdown : codeSpan)(item.text) };
  };
  if (Array.isArray(data)) return data.map((value) => itemOf('', value));
  const entries = Object.entries(data);
  return entries.every(([, value]) => Array.isArray(value))
    ? entries.flatMap(([key, values]) => (values as unknown[]).map((value) => itemOf(key, value)))
    : [itemOf('', data)];
}
