import { unzipSync } from 'fflate';
import mammoth from 'mammoth';
import { readHtml } from './html.ts';
import { type SourceText, UnreadableSource } from './source.ts';
import { CODE_STYLE, withMeaningfulStyles } from './word-styles.ts';

const MAX_EXPANDED_BYTES = 500 * 1024 * 1024;
const STYLES = [
  "p[style-name='Title'] => h1:fresh",
  `p[style-name='${CODE_STYLE}'] => pre:separator('\\n')`,
  `r[style-name='${CODE_STYLE}'] => code`,
];

export async function readDocx(buffer: Buffer): Promise<SourceText> {
  const parts = new Map<string, number>();
  unzipSync(buffer, { filter: ({ name, originalSize }) => !parts.set(name, originalSize) });
  if (![...parts.keys()].some((name) => name.startsWith('word/')))
    throw new UnreadableSource('it is an archive, but no Word document');
  if ([...parts.values()].reduce((sum, size) => sum + size, 0) > MAX_EXPANDED_BYTES)
    throw new UnreadableSource('it expands to over 500 MiB');
  const convertImage = mammoth.images.imgElement(async () => ({ src: '' }));
  const { value } = await mammoth.convertToHtml(
    { buffer },
    { styleMap: STYLES, convertImage, transformDocument: withMeaningfulStyles },
  );
  // Word numbers on past a listing, where the converter would start a new list.
  const html = value
    .replace(/<\/li><\/ol>(<pre>(?:(?!<\/pre>).)*<\/pre>)<ol>/gs, '$1</li>')
    .replace(/:<\/li><\/ol>(<pre>.*?<\/pre>)/gs, ':$1</li></ol>');
  // A number that was typed, not set by Word, starts a list item all the same.
  return { format: 'docx', text: readHtml(html).text.replace(/^(\d{1,2})\\([.)] )/gm, '$1$2') };
}
