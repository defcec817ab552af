import { lazyRequire } from '../lazy-require.ts';

const yaml = lazyRequire<typeof import('yaml')>('yaml');

/**
 * Fields as lines of YAML. Some clients read YAML 1.1, so "no" and "1_0" are quoted too. So is
 * "2026-01-31", unless `bareDates` says that a reader should take it for a date.
 */
export function yamlFields(fields: Record<string, unknown>, { bareDates = false } = {}): string {
  const { Schema, stringify } = yaml();
  const compat = new Schema({ schema: 'yaml-1.1' }).tags.filter(
    ({ tag }) => !(bareDates && tag.endsWith(':timestamp')),
  );
  return stringify(fields, { lineWidth: 0, compat });
}

/** Puts lines of YAML, the last one ended too, between the delimiters that every client knows. */
export function frontMatterOf(lines: string, lineEnd = '\n'): string {
  return `---\n${lines}---\n`.replace(/\r\n?|\n/g, lineEnd);
}
