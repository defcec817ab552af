import { getDocumentProxy } from 'unpdf';
import { layOut, type PdfLine } from './pdf-layout.ts';
import { type SourceText, UnreadableSource } from './source.ts';

export async function readPdf(bytes: Buffer): Promise<SourceText> {
  const pdf = await getDocumentProxy(new Uint8Array(bytes), { verbosity: 0 }).catch(
    (error: Error) => {
      throw error.name === 'PasswordException'
        ? new UnreadableSource('it needs a password')
        : error;
    },
  );
  try {
    const lines: PdfLine[] = [];
    for (let page = 1; page <= pdf.numPages; page++) {
      const { items, styles } = await (await pdf.getPage(page)).getTextContent();
      let end = 0;
      for (const item of items) {
        if (!('str' in item) || !item.str.trim()) continue;
        const [, , , , x = 0, y = 0] = item.transform as number[];
        const [size, mono] = [
          Math.round(item.height * 2) / 2,
          styles[item.fontName]?.fontFamily === 'monospace',
        ];
        const line = lines.at(-1);
        // A raised or lowered character is still on its line.
        if (
          line?.page === page &&
          Math.abs(line.y - y) < Math.max(size, line.size) / 2 &&
          x >= line.x
        ) {
          if (item.str.length > line.text.length) line.size = size;
          line.text += (x - end > size * 0.15 ? ' ' : '') + item.str.trim();
          line.mono &&= mono;
          line.right = x + item.width;
        } else lines.push({ page, x, right: x + item.width, y, size, mono, text: item.str.trim() });
        end = x + item.width;
      }
    }
    const { Title: title } = (await pdf.getMetadata()).info as { Title?: string };
    return { format: 'pdf', title: title?.trim() || undefined, ...layOut(lines, pdf.numPages) };
  } finally {
    await pdf.loadingTask.destroy();
  }
}
