import { posix } from 'node:path';
import { slugRegistry } from '../catalog/slugs.ts';
import type { Entry } from '../catalog/types.ts';
import { folderOf, relativePath } from '../core/paths.ts';
import { isBinary } from '../core/repo/encoding.ts';
import { routeOf } from './address.ts';
import type { Publication } from './publication.ts';

export interface BundledFile {
  /** From the root. */
  path: string;
  /** From the skill's folder. */
  name: string;
  bytes: Buffer;
  form: 'text' | 'picture' | 'svg' | 'binary';
  /** Its page. */
  route: string;
  /** Its bytes, under an extension that no server treats as a page or a script. */
  rawRoute: string;
}

const PICTURE = /^\.(png|jpe?g|gif|webp|avif|ico)$/;

export async function readBundle(publication: Publication, entry: Entry): Promise<BundledFile[]> {
  const claim = slugRegistry();
  return [...(await publication.read(entry.files))].map(([path, bytes]) => {
    const name = relativePath(folderOf(entry.path), path);
    const extension = posix.extname(name).toLowerCase();
    const form = formOf(extension, bytes);
    const route = `${routeOf(entry)}files/${claim(publication.slugify(name), name)}/`;
    const served = { picture: extension, binary: '.bin', text: '.txt', svg: '.txt' }[form];
    return { path, name, bytes, form, route, rawRoute: `${route}raw${served}` };
  });
}

function formOf(extension: string, bytes: Buffer): BundledFile['form'] {
  if (PICTURE.test(extension)) return 'picture';
  if (extension === '.pdf' || isBinary(bytes)) return 'binary';
  return extension === '.svg' ? 'svg' : 'text';
}

/** An SVG is shown from a data URL inside `<img>`, where its scripts never run. */
export function imageSource({ address }: Publication, file: BundledFile): string | undefined {
  if (file.form === 'svg') return `data:image/svg+xml;base64,${file.bytes.toString('base64')}`;
  return file.form === 'picture' ? address.url(file.rawRoute) : undefined;
}

export function formatSize(bytes: number): string {
  if (bytes < 1000) return `${bytes} B`;
  return bytes < 1e6 ? `${(bytes / 1e3).toFixed(1)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
}
