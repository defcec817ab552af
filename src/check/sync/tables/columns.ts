import { bareName } from '../../../catalog/spawn-graph.ts';
import { listOf } from '../../../catalog/values.ts';
import { unique } from '../../../core/collections.ts';
import { codeSpan, escapeMarkdown } from '../../../core/markdown/write.ts';
import { nameOf } from '../../../core/paths.ts';
import type { Member } from '../roster/member.ts';
import { summaryOf } from '../roster/summary.ts';

/** What a column says about its row's subject. */
export interface Column {
  field: string;
  header: RegExp;
  /** As a reader sees it. Empty when the member does not say. */
  textOf(member: Member): string;
  /** Whether it is names, each in a code span. */
  isNames?: true;
}

export const BLANK = '—';

const COLUMNS: readonly Column[] = [
  {
    field: 'model',
    header: /^((ai|llm|default|assigned|claude) )?(model|llm)( (tier|used|name))?$/,
    textOf: ({ facts }) => facts.model ?? '',
  },
  {
    field: 'description',
    header: /^(description|purpose|summary|focus( area)?|responsibilit(y|ies)|what it does|role)$/,
    textOf: summaryOf,
  },
  { field: 'version', header: /^version$/, textOf: ({ facts }) => facts.version ?? '' },
  { field: 'type', header: /^type$/, textOf: ({ facts }) => facts.type ?? '' },
  { field: 'tools', header: /^(allowed )?tools$/, textOf: ({ facts }) => facts.tools ?? '' },
  { field: 'triggers', header: /^triggers?$/, textOf: ({ facts }) => facts.triggers ?? '' },
  {
    field: 'agents',
    header: /^((sub-?)?agents?( used)?|spawns|workers)$/,
    textOf: ({ facts }) =>
      unique([...listOf(facts.agents), ...listOf(facts.spawns)].map(bareName)).join(', '),
    isNames: true,
  },
  { field: 'source', header: /^(plugin|source)$/, textOf: sourceOf },
];

/** Undefined for a column that only people can fill. */
export function columnFor(header: string): Column | undefined {
  return COLUMNS.find((column) => column.header.test(header.toLowerCase()));
}

/** The plugin that ships it, or else the folder that it is loaded from. */
export function sourceOf({ entry }: Member): string {
  return entry ? (entry.plugins[0] ?? nameOf(entry.scope)) : 'database';
}

export function cellFor(column: Column | undefined, member: Member, doc: string): string {
  const text = column?.textOf(member);
  if (!text) return BLANK;
  return column?.isNames ? text.split(', ').map(codeSpan).join(', ') : asText(text, doc);
}

/** In MDX, braces would start an expression. */
export function asText(text: string, doc: string): string {
  const escaped = escapeMarkdown(text);
  return /\.mdx$/i.test(doc) ? escaped.replace(/[{}]/g, '\\$&') : escaped;
}

export function isPlaceholder(text: string): boolean {
  return /^([-–—?]*|n\/a|tbd)$/i.test(text);
}
