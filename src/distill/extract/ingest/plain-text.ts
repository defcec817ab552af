import { isCommand } from '../../../core/documents/commands.ts';
import { codeBlock } from '../../../core/markdown/write.ts';
import { isMarkedAsHeading, mayBeHeading, numberingOf } from './headings.ts';
import { isBlank, isDense, LIST_ITEM, type Line, textOfLines } from './lines.ts';

// Plain text becomes Markdown: headings, lists and code are told by their shape. No word changes.

type Kind = 'blank' | 'heading' | 'list' | 'table' | 'code' | 'prose';

const CODE =
  /^\s*(#{1,6} |#!|\/\/|<[!?/]|[\]})]|\{|\[ |[│├└]|-> |"[^"]+":|(const|let|import|def|function|class|return) .*[=({]|from \S+ import |(if|for|while) .*(; (do|then)|\{)$|(done|fi|esac)$|[a-z_][\w.-]*(:( \S.*)?$| = |\(.*\)?;?$))|[{\\]$|\);$|^\s*\S+\/$/;
const UNDERLINE = /^(={3,}|-{3,}|~{3,})\s*$/;

export function restoreMarkdown(source: readonly Line[]): Line[] {
  const lines = withBulletsJoined(source);
  const dense = isDense(lines);
  const kinds = kindsOf(lines, dense);
  const chapters = lines.filter(({ text }) => /^={3,}$/.test(text)).length;
  const restored: Line[] = [];
  let [margin, hasTitle] = [0, false];
  for (let index = 0; index < lines.length; index++) {
    const [line, kind] = [lines[index] as Line, kinds[index]];
    const put = (text: string): number => restored.push({ ...line, text });
    if (
      kind !== kinds[index - 1] ||
      kind === 'heading' ||
      (dense && kind === 'prose' && /^\p{Lu}/u.test(line.text))
    )
      put('');
    if (kind === 'code') {
      let end = index;
      while (kinds[end] === 'code' || (kinds[end] === 'blank' && kinds[end + 1] === 'code')) end++;
      const code = outdented(lines.slice(index, end));
      const [fence = ''] = codeBlock(textOfLines(code)).split('\n');
      restored.push({ ...line, text: fence }, ...code, { ...(code.at(-1) as Line), text: fence });
      index = end - 1;
    } else if (kind === 'heading') {
      const text = line.text.trim();
      const isTitle: boolean = !hasTitle && !numberingOf(text) && restored.every(isBlank);
      hasTitle ||= isTitle;
      const isMinor = /^[-~]/.test(lines[index + 1]?.text ?? '') && chapters > 1;
      const depth = numberingOf(text)?.depth ?? (isMinor ? 2 : 1);
      put(`${'#'.repeat(isTitle ? 1 : Math.min(6, 1 + depth))} ${asText(text)}`);
    } else if (kind === 'list') {
      const indent = line.text.search(/\S/);
      if (kinds[index - (kinds[index - 1] === 'blank' ? 2 : 1)] !== 'list') margin = indent;
      // Three spaces a level keep an item inside a numbered one.
      const inset = ' '.repeat(Math.ceil(Math.max(0, indent - margin) * 1.5));
      const item = line.text.trim();
      put(inset + asText(item.replace(/^[•◦▪●]\s*/, '- ').replace(/^(\d+)、\s*/, '$1. ')));
    } else if (kind !== 'blank') put(kind === 'table' ? line.text : asText(line.text.trim()));
  }
  return restored.filter((line, index) => !(isBlank(line) && restored[index + 1]?.text === ''));
}

function kindsOf(lines: readonly Line[], dense: boolean): Kind[] {
  const kinds: Kind[] = [];
  const isGap = (index: number): boolean => !lines[index]?.text.trim();
  const first = lines.findIndex((line) => !isBlank(line));
  let showsMarkdown = false;
  lines.forEach(({ text }, index) => {
    const [previous, next] = [kinds[index - 1], lines[index + 1]?.text ?? ''];
    const isItem = LIST_ITEM.test(text) || /^\d+、/.test(text);
    const kindOf = (): Kind => {
      if (!text.trim() || (UNDERLINE.test(text) && previous === 'heading')) return 'blank';
      // A block is all code or none. With no blocks to go by, a comment is about the line below it.
      if (
        previous === 'code' &&
        (!dense || /^#/.test(lines[index - 1]?.text ?? '') || (showsMarkdown && /^[-|]/.test(text)))
      )
        return 'code';
      if (UNDERLINE.test(next) && isGap(index - 1) && text.length < 80) return 'heading';
      if (index === first && text.length < 80 && !/[.:。]$/.test(text) && !isItem) return 'heading';
      const isAlone = isGap(index - 1) && isGap(index + 1);
      const isNumbered = numberingOf(text) !== undefined && !/^\d+[.)] /.test(text);
      if (!/^\s/.test(text) && mayBeHeading(text) && (isAlone || isNumbered)) return 'heading';
      if (isItem) return 'list';
      if (
        (dense || isGap(index - 1)) &&
        isMarkedAsHeading(text) &&
        !/^\s*\p{Ll}/u.test(next.slice(0, dense ? 0 : 9))
      )
        return 'heading';
      if (
        previous === 'list' &&
        (/^\s/.test(text) ||
          (dense && !/^\p{Lu}/u.test(text) && !isCommand(text) && !/^[#|]/.test(text)))
      )
        return 'list';
      if (/^\|/.test(text)) return 'table';
      const opens = dense || previous !== 'prose' || /[:：]$/.test(lines[index - 1]?.text ?? '');
      const isTree = /^\S+$/.test(text) && /^\s+\S|^[│├└]/.test(next);
      const isIndented = /^( {4}|\t)/.test(text) && !/[.。]$|\b(the|of|and) /.test(text);
      const goesOn = /^\s/.test(text) && previous === 'blank' && kinds[index - 2] === 'code';
      return opens && (CODE.test(text) || isCommand(text) || isTree || isIndented || goesOn)
        ? 'code'
        : 'prose';
    };
    kinds.push(kindOf());
    showsMarkdown = kinds[index] === 'code' && (showsMarkdown || /^## /.test(text));
  });
  return kinds;
}

function outdented(lines: readonly Line[]): Line[] {
  const margin = lines
    .filter((line) => !isBlank(line))
    .reduce((least, { text }) => Math.min(least, text.search(/\S/)), 80);
  return lines.map((line) => ({ ...line, text: line.text.slice(margin) }));
}

/** A bullet that stands alone belongs to the line below it. */
function withBulletsJoined(lines: readonly Line[]): Line[] {
  const isBare = (line: Line | undefined): boolean => /^\s*[-•]\s*$/.test(line?.text ?? '');
  return lines.flatMap((line, index) => {
    if (isBare(line)) return [];
    return isBare(lines[index - 1]) && !isBlank(line) ? { ...line, text: `- ${line.text}` } : line;
  });
}

/** What Markdown would swallow: a `<placeholder>`, the stars of a glob, the underscores of `__init__`. */
function asText(text: string): string {
  return text.replace(
    /(`+).*?\1|(?<=^|\s)\*\*\w[^*]*\*\*|<(?=[a-z/!])|(?<=\S)\*|\*(?=\S)|__/gi,
    (hit) => (hit.length > 2 ? hit : hit.replace(/./g, '\\$&')),
  );
}
