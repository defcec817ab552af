import { readFileSync, rmSync } from 'node:fs';
import { basename, posix, resolve } from 'node:path';
import { slugifierFor } from '../../../catalog/slugs.ts';
import { SkilldocsError } from '../../../core/errors.ts';
import { findPath, outputPath } from '../../../core/inputs/locate.ts';
import { Document } from '../../../core/markdown/document.ts';
import { folderOf, nameOf } from '../../../core/paths.ts';
import { openRepo, type Repo, type RootOptions } from '../../../core/repo/repo.ts';
import { readStored } from '../../../core/stored.ts';
import {
  contentHash,
  entriesOfFolder,
  readText,
  type Skipped,
  selectFiles,
  unreadable,
  writeOutput,
} from '../files.ts';
import { type Slice, type SplitOptions, type Strategy, split } from './split.ts';

export interface ChunkOptions extends RootOptions, Partial<SplitOptions> {
  /** A file, a folder or a glob. */
  source: string;
  /** One file for each chunk, or all of them in `chunks.json`. Default: `text`. */
  format?: 'text' | 'json';
  out?: string;
  dryRun?: boolean;
}

export interface Chunk {
  id: string;
  source: string;
  file: string;
  /** With the overlap. */
  start_line: number;
  end_line: number;
  overlap_start: number;
  overlap_end: number;
  boundary_type: string;
  boundary_label: string;
}

export interface Manifest {
  version: 1;
  source: string;
  source_lines: number;
  strategy: Strategy;
  chunk_size: number;
  overlap: number;
  format: 'text' | 'json';
  output_dir: string;
  created_at: string;
  sources: { path: string; lines: number; encoding: string; hash: string }[];
  skipped: Skipped[];
  chunks: Chunk[];
}

const HOME = '.skilldocs/chunks';
const CHUNK_FILE = /^(chunk-\d+\.txt|chunks\.json)$/;

export async function chunk(options: ChunkOptions): Promise<Manifest> {
  const { strategy = 'semantic-boundary', size = 200, overlap = 20, format = 'text' } = options;
  if (!Number.isInteger(size) || size < 1 || !Number.isInteger(overlap) || overlap < 0)
    throw new SkilldocsError(
      `A size of ${size} with an overlap of ${overlap} makes no chunks.`,
      'Give whole numbers: a size from 1 up, and an overlap from 0 up.',
    );
  const repo = await openRepo({ root: options.root });
  const source = findPath(repo.root, options.source) ?? options.source;
  const folder = options.out
    ? outputPath(repo.root, options.out)
    : await defaultFolder(repo, source);
  const isOwn = (path: string): boolean =>
    folderOf(path) === folder &&
    (CHUNK_FILE.test(nameOf(path)) || nameOf(path) === 'manifest.json');
  const { paths, skipped } = await selectFiles(repo, options.source, isOwn);
  const earlier = earlierFiles(repo, folder);

  const sources: Manifest['sources'] = [];
  const pieces: { chunk: Chunk; slice: Slice }[] = [];
  for (const path of paths) {
    const document = readText(repo, path);
    if ('reason' in document) {
      if (path === source) throw unreadable(document);
      skipped.push(document);
      continue;
    }
    const slices = await split(document, { strategy, size, overlap });
    const [lines, encoding] = [slices.at(-1)?.end ?? 0, document.encoding.charset];
    sources.push({ path, lines, encoding, hash: contentHash(document.bytes) });
    for (const slice of slices) {
      const id = `chunk-${String(pieces.length + 1).padStart(4, '0')}`;
      const file = posix.join(folder, format === 'json' ? 'chunks.json' : `${id}.txt`);
      pieces.push({ slice, chunk: { id, source: path, file, ...rangeOfSlice(slice) } });
    }
  }
  const manifest: Manifest = {
    version: 1,
    source: source || '.',
    source_lines: sources.reduce((sum, { lines }) => sum + lines, 0),
    strategy,
    chunk_size: size,
    overlap,
    format,
    output_dir: `${folder || '.'}/`,
    created_at: new Date().toISOString().replace(/\.\d+/, ''),
    sources,
    skipped,
    chunks: pieces.map((piece) => piece.chunk),
  };
  if (options.dryRun) return manifest;

  const save = (name: string, value: unknown): void =>
    writeOutput(repo, posix.join(folder, name), `${JSON.stringify(value, null, 2)}\n`);
  // Copies of code would be committed by mistake, and keep a removed name alive for `scan`.
  if (!options.out) writeOutput(repo, `${HOME}/.gitignore`, '*\n');
  // The manifest goes first, so that a run that is cut short leaves a folder known as ours.
  save('manifest.json', manifest);
  for (const name of earlier) rmSync(resolve(repo.root, folder, name), { force: true });
  if (format === 'json') {
    const chunks = pieces.map((piece) => ({ ...piece.chunk, content: piece.slice.text }));
    save('chunks.json', { version: 1, chunks });
  } else for (const piece of pieces) writeOutput(repo, piece.chunk.file, piece.slice.bytes);
  return manifest;
}

function rangeOfSlice(slice: Slice): Omit<Chunk, 'id' | 'source' | 'file'> {
  return {
    start_line: slice.start,
    end_line: slice.end,
    overlap_start: slice.before,
    overlap_end: slice.after,
    boundary_type: slice.boundary.type,
    boundary_label: slice.boundary.label,
  };
}

/** Named for the file, with a hash of its path because many files share a name. */
async function defaultFolder({ root }: Repo, source: string): Promise<string> {
  const name = basename(source || root);
  return `${HOME}/${(await slugifierFor([name]))(name)}-${contentHash(source).slice(0, 6)}`;
}

/** The chunks of an earlier run. It refuses a folder where someone else's files have our names. */
function earlierFiles(repo: Repo, folder: string): string[] {
  const remedy = 'Move it away, or give another --out.';
  const names = entriesOfFolder(repo, folder, remedy);
  const chunks = names.filter((name) => CHUNK_FILE.test(name));
  const path = posix.join(folder, 'manifest.json');
  if (names.includes('manifest.json'))
    readStored(new Document(path, readFileSync(resolve(repo.root, path))), {
      version: 1,
      read: ({ version, chunk_size }) => (version === 1 && chunk_size ? true : undefined),
      remedy,
    });
  else if (chunks[0])
    throw new SkilldocsError(`${posix.join(folder, chunks[0])} is not from skilldocs.`, remedy);
  return chunks;
}
