import { estimateTokenCount } from 'tokenx';
import { escapeMarkdown } from '../../../core/markdown/write.ts';
import { withoutNumber } from '../ingest/headings.ts';
import { isBlank, type Line, numberedLines, textOfLines } from '../ingest/lines.ts';
import type { SourceSection } from '../ingest/sections.ts';
import { lineBlocksOf } from '../ingest/windows.ts';

/** Under the specification's advice of 500 lines and 5,000 tokens, with room for the links to other skills. */
const ROOM = { lines: 410, tokens: 4200 };

/** The section under a title of its own. What does not fit goes on in a file beside it. */
export function bodyOf(
  title: string,
  part: SourceSection,
): { body: string; files: Record<string, string> } {
  const blocks = tidy([...numberedLines(`# ${escapeMarkdown(title)}\n`), ...contentOf(part, 2)]);
  const spent = { lines: 0, tokens: 0 };
  const overflow = blocks.findIndex((block) => {
    spent.lines += block.split('\n').length + 1;
    spent.tokens += estimateTokenCount(block);
    return spent.lines > ROOM.lines || spent.tokens > ROOM.tokens;
  });
  if (overflow < 0) return { body: blocks.join('\n\n'), files: {} };
  const heading = blocks.slice(0, overflow + 1).findLastIndex((block) => /^#{2,6} /.test(block));
  const cut = Math.max(1, heading > overflow / 3 ? heading : overflow);
  const rest = blocks.slice(cut);
  const topics = rest.flatMap((block) => /^#{2,4} (.*)/.exec(block)?.[1] ?? []).slice(0, 50);
  const pointer = `Read on in [references/continued.md](references/continued.md)${topics.length ? `, which has:\n\n${topics.map((topic) => `- ${topic}`).join('\n')}` : '.'}`;
  return {
    body: [...blocks.slice(0, cut), '## The rest', pointer].join('\n\n'),
    files: { 'references/continued.md': `${[`${blocks[0]}, continued`, ...rest].join('\n\n')}\n` },
  };
}

/** The blocks of a text, without the empty lines around them. */
export function tidy(lines: readonly Line[]): string[] {
  return lineBlocksOf(lines)
    .filter((block) => !block.every(isBlank))
    .map((block) => textOfLines(block).trimEnd());
}

function contentOf({ lead, children }: SourceSection, depth: number): Line[] {
  return [
    ...lead,
    ...children.flatMap((child) => {
      const written = child.heading?.text.replace(/^\s*#+\s+|\s+#+\s*$/g, '') ?? '';
      // "3.2" means nothing once chapter 3 stands alone; "Step 2" and "2." still do.
      const title = /^\w+\.\d/.test(written) ? withoutNumber(written) : written;
      return [
        ...numberedLines(`\n${'#'.repeat(Math.min(6, depth))} ${title}\n`),
        ...contentOf(child, depth + 1),
      ];
    }),
  ];
}
