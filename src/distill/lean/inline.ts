import type { Nodes } from 'mdast';
import { walk } from '../../core/markdown/parse.ts';
import { codeSpan, escapeMarkdown } from '../../core/markdown/write.ts';

/** Words and code spans on one line. Links, images and HTML go: they would not work in another file. */
export function inlineText(root: Nodes): string {
  let [line, words] = ['', ''];
  const flush = (): void => {
    // The guards keep the spaces at each end, and stop a leading "-" from being read as a list's.
    line += escapeMarkdown(`.${words}.`).slice(1, -1);
    words = '';
  };
  walk(root, (node) => {
    if (node.type === 'text') words += node.value;
    else if (node.type === 'break' || node.type === 'paragraph') words += ' ';
    else if (node.type === 'html' && /^<br/i.test(node.value)) words += ' ';
    else if (node.type === 'inlineCode') {
      flush();
      line += codeSpan(node.value);
    }
    return node.type !== 'delete';
  });
  flush();
  return printable(line).replace(/^[#>+=-]/, '\\$&');
}

/** For text that is no Markdown, such as a comment or a model's reply: only its backticks count. */
export function plainLine(text: string): string {
  const children = text.split(/`([^`]+)`/).map((value, index) => ({
    type: index % 2 ? ('inlineCode' as const) : ('text' as const),
    value,
  }));
  return inlineText({ type: 'paragraph', children });
}

/** An agent would read invisible characters that a reviewer of the file cannot see. */
function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}]/gu, '').trim();
}

export function spansIn(text: string): string[] {
  return [...text.matchAll(/(?<!\\)(`+)(.+?)\1/g)].map(([, , code = '']) => code.trim());
}
