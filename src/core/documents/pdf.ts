import { layOut, type PdfLine } from './pdf-layout.ts';
import { contentOfPdf } from './pdf-process.ts';
import type { PdfPiece } from './pdf-reader.ts';
import type { SourceText } from './source.ts';

export async function readPdf(bytes: Buffer): Promise<SourceText> {
  const { pages, title, pieces } = await contentOfPdf(bytes);
  return {
    format: 'pdf',
    title: title?.trim() || undefined,
    ...layOut(groupIntoLines(pieces), pages),
  };
}

function groupIntoLines(pieces: readonly PdfPiece[]): PdfLine[] {
  const lines: PdfLine[] = [];
  for (const { page, x, y, width, height, mono, text } of pieces) {
    const size = Math.round(height * 2) / 2;
    const line = lines.at(-1);
    // A raised or lowered character is still on its line.
    if (
      line?.page === page &&
      Math.abs(line.y - y) < Math.max(size, line.size) / 2 &&
      x >= line.x
    ) {
      if (text.length > line.text.length) line.size = size;
      line.text += (x - line.right > size * 0.15 ? ' ' : '') + text.trim();
      line.mono &&= mono;
      line.right = x + width;
    } else lines.push({ page, x, right: x + width, y, size, mono, text: text.trim() });
  }
  return lines;
}
