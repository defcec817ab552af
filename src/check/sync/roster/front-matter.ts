import { statedIn, textOf } from '../../../catalog/values.ts';
import type { FrontMatterDefect } from '../../../core/markdown/front-matter.ts';
import { codeSpan } from '../../../core/markdown/write.ts';
import type { Item } from '../doc-plan.ts';
import type { Member } from './member.ts';

const DATE = /^\d{4}-\d\d-\d\d/;
const EXPECTED = { created: DATE, updated: DATE, version: /^\d+\.\d+\.\d+/ };
const DEFECTS: Partial<Record<FrontMatterDefect['kind'], string>> = {
  'not-first': 'blank lines stand before it',
  unclosed: 'it is never closed',
  labelled: 'a word follows its opening dashes',
  'duplicate-key': 'a key appears twice',
};

export function invalidFrontMatter({ entry, defects }: Member): Item[] {
  const [defect] = defects;
  if (!entry || !defect) return [];
  const subject = defect.key ? codeSpan(defect.key) : 'it';
  const fault = defect.kind === 'unquoted' ? 'needs quotes' : 'does not parse';
  const reason = DEFECTS[defect.kind] ?? `${subject} ${fault}`;
  return [
    {
      rule: 'sync-review',
      file: entry.path,
      ...entry.document.positionAt(defect.offset),
      reference: 'front matter',
      message: `Invalid YAML front matter: ${reason}. Its rows are not updated.`,
    },
  ];
}

/** A warning for each agent or command that lacks a workflow field, or has a malformed one. */
export function fieldWarnings({ entry, kind, defects, facts }: Member): string[] {
  if (!entry || kind === 'skill' || defects.length > 0) return [];
  const { data } = entry.document.frontMatter;
  const fields = Object.entries(EXPECTED).map(([key, form]) => {
    const value = textOf(statedIn(data, key));
    return { key, form, value: key === 'version' ? facts.version : value };
  });
  const missing = fields.filter(({ value }) => value === undefined).map(({ key }) => codeSpan(key));
  const malformed = fields.filter(({ value, form }) => value !== undefined && !form.test(value));
  const file = codeSpan(entry.path);
  return [
    ...(missing.length ? [`${file} is missing ${missing.join(', ')}; defaults apply.`] : []),
    ...malformed.map(
      ({ key, value = '' }) =>
        `${file} has ${codeSpan(`${key}: ${value}`)}; expected ${key === 'version' ? 'X.Y.Z' : 'YYYY-MM-DD'}.`,
    ),
  ];
}
