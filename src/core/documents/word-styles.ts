import { isCommand } from './commands.ts';

// People mark code and headings in Word with fonts and styles of their own. This names them for what they are.

/** The part of mammoth's document tree that matters here; it publishes no types for it. */
interface WordNode {
  type: string;
  children?: WordNode[];
  value?: string;
  styleId?: string | null;
  styleName?: string | null;
  numbering?: unknown;
  font?: string | null;
  isBold?: boolean;
}

export const CODE_STYLE = 'Code';
const CODE_NAME = /\bcode|Code|[Pp]reformatted|[Vv]erbatim|[Ll]isting|[Cc]onsole|[Tt]erminal/;
const MONOSPACE =
  /courier|consolas|menlo|monaco|mono\b|lucida console|cascadia|source code|fira code/i;

export function withMeaningfulStyles(document: WordNode): WordNode {
  const paragraphs = descendants(document, 'paragraph').filter((each) => wordNodeText(each).trim());
  const isStyledAsHeading = ({ styleName }: WordNode): boolean =>
    /^(heading|title)/i.test(styleName ?? '');
  const hasHeadings = paragraphs.some(isStyledAsHeading);
  const runsOf = (node: WordNode): WordNode[] =>
    descendants(node, 'run').filter((run) => wordNodeText(run).trim());
  // A typescript is all in one width, and none of it is code for that.
  const marksCode =
    runsOf(document).filter(({ font }) => MONOSPACE.test(font ?? '')).length <
    runsOf(document).length * 0.9;
  const isCode = ({ styleId, styleName, font }: WordNode): boolean =>
    CODE_NAME.test(styleName ?? styleId ?? '') || (marksCode && MONOSPACE.test(font ?? ''));
  const outermost = new Set(document.children);
  let headings = 0;
  for (const paragraph of paragraphs.filter((each) => !isStyledAsHeading(each))) {
    const [runs, text] = [runsOf(paragraph), wordNodeText(paragraph)];
    const restyle = (styleName: string): void => {
      Object.assign(paragraph, { styleId: null, styleName, numbering: null });
      paragraph.children = [{ type: 'text', value: text }];
    };
    const isListed = Boolean(paragraph.numbering);
    if (
      isCode(paragraph) ||
      (!isListed && (runs.every(isCode) || isCommand(text.split('\n')[0] ?? '')))
    )
      restyle(CODE_STYLE);
    else if (
      !hasHeadings &&
      !isListed &&
      outermost.has(paragraph) &&
      text.length < 80 &&
      !/[.,;]\s*$/.test(text) &&
      runs.every(({ isBold }) => isBold)
    )
      restyle(headings++ === 0 ? 'Heading 1' : 'Heading 2');
    else
      for (const run of runs.filter(isCode))
        Object.assign(run, { styleId: null, styleName: CODE_STYLE });
  }
  return document;
}

function descendants(node: WordNode, type: string): WordNode[] {
  return (node.children ?? []).flatMap((child) =>
    child.type === type ? [child] : descendants(child, type),
  );
}

function wordNodeText({ type, value, children = [] }: WordNode): string {
  return value ?? { break: '\n', tab: '\t' }[type] ?? children.map(wordNodeText).join('');
}
