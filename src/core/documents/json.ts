import { isRecord } from '../collections.ts';
import { parseJson } from '../json.ts';
import { escapeMarkdown } from '../markdown/write.ts';
import { DamagedSource, type SourceText } from './source.ts';

const TITLE_KEY = /^(title|heading|name|question)$/i;
const BODY_KEY = /^(text|content|body|markdown|answer|description)$/i;

/** Each record becomes a section: its title a heading, its text prose, and the rest a list. */
export function readJsonSource(json: string, format: 'json' | 'jsonl'): SourceText {
  const values = (format === 'json' ? [json] : json.split('\n')).flatMap((part, index) => {
    if (!part.trim()) return [];
    const { value, error } = parseJson(part);
    if (!error) return [value];
    throw new DamagedSource(
      `line ${index + part.slice(0, error.offset).split('\n').length} is not JSON: ${error.problem}`,
    );
  });
  return { format, text: `${values.flatMap((value) => jsonToBlocks(value, 1)).join('\n\n')}\n` };
}

function jsonToBlocks(value: unknown, depth: number): string[] {
  const isNested = (each: unknown): boolean => typeof each === 'object' && each !== null;
  const heading = (title: unknown, level: number): string =>
    `${'#'.repeat(Math.min(6, level))} ${escapeMarkdown(String(title))}`;
  if (Array.isArray(value)) {
    return value.some(isNested)
      ? value.flatMap((each) => jsonToBlocks(each, depth))
      : [value.map((each) => `- ${each}`).join('\n')];
  }
  if (!isRecord(value)) return [String(value ?? '').replace(/\r\n?/g, '\n')];
  const fields = Object.entries(value).filter(([, each]) => each !== null && each !== '');
  const title = fields.find(([key, each]) => TITLE_KEY.test(key) && typeof each === 'string');
  const rest = fields.filter((field) => field !== title);
  const inner = depth + (title ? 1 : 0);
  return [
    ...(title ? [heading(title[1], depth)] : []),
    ...rest
      .filter(([, each]) => !isNested(each))
      .flatMap(([key, each]) =>
        BODY_KEY.test(key) ? jsonToBlocks(each, inner) : `- ${key}: ${each}`,
      ),
    ...rest
      .filter(([, each]) => isNested(each))
      .flatMap(([key, each]) => [heading(key, inner), ...jsonToBlocks(each, inner + 1)]),
  ];
}
