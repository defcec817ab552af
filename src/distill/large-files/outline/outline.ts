import type { Document } from '../../../core/markdown/document.ts';
import { isMarkdown } from '../../../core/paths.ts';
import { outlineCode } from './code.ts';
import { partsByIndentation } from './indentation.ts';
import { outlineMarkdown } from './markdown.ts';
import type { Outline } from './outline-node.ts';
import { grammarOf } from './parser.ts';

/** A syntax tree takes some fifty times the memory of its text, and the parser has 2 GiB. */
const MAX_PARSED_LENGTH = 10 * 1024 * 1024;

/** The structure of any text file, which `map` prints and `chunk` cuts by. */
export async function outlineOf(document: Document): Promise<Outline> {
  const isParsed = document.text.length <= MAX_PARSED_LENGTH;
  if (isParsed && isMarkdown(document.path)) return outlineMarkdown(document);
  const lines = splitLines(document);
  const grammar = isParsed ? grammarOf(document.path, document.text) : undefined;
  if (grammar) return outlineCode(grammar, lines);
  return { language: 'text', parts: partsByIndentation(lines, { start: 1, end: lines.length }) };
}

/** Without their line ends. */
export function splitLines(document: Document): string[] {
  return document.text.split(/\r\n?|\n/, document.lineCount);
}
