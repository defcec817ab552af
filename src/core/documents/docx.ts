import { unzipSync } from 'fflate';
import mammoth from 'mammoth';
import { readHtml } from './html.ts';
import { type SourceText, UnreadableSource } from './source.ts';

const MAX_EXPANDED_BYTES = 500 * 1024 * 1024;
const STYLES = [
  "p[style-name='Title'] => h1:fresh",
  ...['Source Code', 'Code', 'HTML Preformatted'].map(
    (name) => `p[style-name='${name}'] => pre:separator('\\n')`,
  ),
  ...['Verbatim Char', 'HTML Code'].map((name) => `r[style-name='${name}'] => code`),
];

export async function readDocx(buffer: Buffer): Promise<SourceText> {
  const parts = new Map<string, number>();
  unzipSync(buffer, { filter: ({ name, originalSize }) => !parts.set(name, originalSize) });
  if (![...parts.keys()].some((name) => name.startsWith('word/')))
    throw new UnreadableSource('it is an archive, but no Word document');
  if ([...parts.values()].reduce((sum, size) => sum + size, 0) > MAX_EXPANDED_BYTES)
    throw new UnreadableSource('it expands to over 500 MiB');
  const convertImage = mammoth.images.imgElement(async () => ({ src: '' }));
  const { value } = await mammoth.convertToHtml({ buffer }, { styleMap: STYLES, convertImage });
  return { format: 'docx', text: readHtml(value).text };
}
