const KEY = /^([A-Za-z][\w-]{0,99}):(?: +(.*))?$/;
const ITEM = /^( *)- +(.*)$/;
/** Starts as no number or indicator can, and holds nothing that ends a plain value. */
const PLAIN = /^(?:\p{L}|\d+\.\d+\.\d)(?:[^:#]|:(?=[^ ])|(?<! )#)*$/u;
const QUOTED = /^"(?:[^"\\]|\\["\\n])*"$/;
const NO_STRING = /^(true|false|null)$/i;
const UNUSUAL = /[^\P{C}\n]|[^\S \n]/u;
const MAX_LENGTH = 20_000;

/**
 * Reads front matter that is only strings and lists of strings, one to a line, as most is. Undefined
 * for anything else, which the YAML parser must read: it takes ten times as long, and long to load.
 */
export function plainFields(source: string): Record<string, string | string[]> | undefined {
  const text = source.replaceAll('\r\n', '\n');
  if (text.length > MAX_LENGTH || UNUSUAL.test(text)) return undefined;
  const fields = new Map<string, string | string[]>();
  let list: { items: string[]; indent?: string } | undefined;
  for (const line of text.split('\n').filter(Boolean)) {
    const [, indent, item] = ITEM.exec(line) ?? [];
    const [, key = '', written] = KEY.exec(line) ?? [];
    const value = stringIn(item ?? written ?? '');
    if (list && value !== undefined && item !== undefined && (list.indent ?? indent) === indent) {
      list.indent = indent;
      list.items.push(value);
    } else if (
      key &&
      !fields.has(key) &&
      !NO_STRING.test(key) &&
      (value !== undefined || !written)
    ) {
      list = value === undefined ? { items: [] } : undefined;
      fields.set(key, value ?? list?.items ?? []);
    } else return undefined;
  }
  const hasNull = [...fields.values()].some((value) => Array.isArray(value) && value.length === 0);
  return hasNull ? undefined : Object.fromEntries(fields);
}

function stringIn(written: string): string | undefined {
  const text = written.trimEnd();
  if (QUOTED.test(text)) return JSON.parse(text) as string;
  return PLAIN.test(text) && !NO_STRING.test(text) ? text : undefined;
}
