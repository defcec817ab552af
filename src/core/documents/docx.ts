import { unzipSync, zipSync } from 'fflate';
import mammoth from 'mammoth';
import { readHtml } from './html.ts';
import { type SourceText, UnreadableSource } from './source.ts';
import { CODE_STYLE, withMeaningfulStyles } from './word-styles.ts';

const MAX_XML_BYTES = 50 * 1024 * 1024;
const STYLES = [
  "p[style-name='Title'] => h1:fresh",
  `p[style-name='${CODE_STYLE}'] => pre:separator('\\n')`,
  `r[style-name='${CODE_STYLE}'] => code`,
];

export async function readDocx(archive: Buffer): Promise<SourceText> {
  const buffer = withoutMedia(archive);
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

/** Only the XML, stored unpacked. No part grows past the size that it declares, even if that is false. */
function withoutMedia(archive: Buffer): Buffer {
  const sizes = new Map<string, number>();
  unzipSync(archive, { filter: ({ name, originalSize }) => !sizes.set(name, originalSize) });
  if (![...sizes.keys()].some((name) => name.startsWith('word/')))
    throw new UnreadableSource('it is an archive, but no Word document');
  const isXml = ({ name }: { name: string }): boolean => /\.(xml|rels)$/i.test(name);
  const total = [...sizes].reduce((sum, [name, size]) => sum + (isXml({ name }) ? size : 0), 0);
  if (total > MAX_XML_BYTES) throw new UnreadableSource('its text expands to over 50 MiB');
  return Buffer.from(zipSync(unzipSync(archive, { filter: isXml }), { level: 0 }));
}
