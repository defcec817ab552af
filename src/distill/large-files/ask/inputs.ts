import { unique } from '../../../core/collections.ts';
import { readSource } from '../../../core/documents/read.ts';
import { messageOf, SkilldocsError } from '../../../core/errors.ts';
import { isPublishable } from '../../../core/inputs/private-files.ts';
import { Document } from '../../../core/markdown/document.ts';
import { isBinary } from '../../../core/repo/encoding.ts';
import type { Repo } from '../../../core/repo/repo.ts';
import { contentHash, readBytes, type Skipped, selectFiles } from '../files.ts';
import type { Direction } from './neighbors.ts';

export interface InputOptions {
  /** Files, folders and globs. */
  files?: readonly string[];
  /** Also take the neighbours of this file, skill, agent or command. */
  neighborsOf?: string;
  direction?: Direction;
  depth?: number;
}

export interface Input {
  path: string;
  hash: string;
  document: Document;
  /** False for a PDF or a Word file, whose text has no lines that a reader could look up. */
  hasLines: boolean;
}

export interface Inputs {
  inputs: Input[];
  skipped: Skipped[];
}

/** What `query` and `batch` send. A run never reads its own output, unless that is named. */
export async function readInputs(
  repo: Repo,
  options: InputOptions,
  isOutput: (path: string) => boolean,
): Promise<Inputs> {
  const { files = [], neighborsOf, direction, depth } = options;
  if (neighborsOf === undefined && (direction || depth))
    throw new SkilldocsError('--direction and --depth need --neighbors-of.');
  if (neighborsOf === undefined && files.length === 0)
    throw new SkilldocsError(
      'There is nothing to ask about.',
      'Give a file or a glob before the prompt, or use --neighbors-of.',
    );
  const selections = await Promise.all(files.map((each) => selectFiles(repo, each, isOutput)));
  if (neighborsOf !== undefined) {
    const graph = await import('./neighbors.ts');
    const snapshot = await repo.working();
    const paths = (await graph.neighborsOf(repo, neighborsOf, direction, depth)).filter(
      (path) => isPublishable(snapshot, path) && !isOutput(path),
    );
    selections.push({ paths, skipped: [] });
  }

  const paths = unique(selections.flatMap((each) => each.paths));
  const skipped = selections
    .flatMap((each) => each.skipped)
    .filter(({ file }) => !paths.includes(file));
  const inputs: Input[] = [];
  for (const path of paths) {
    const input = await readInput(repo, path);
    if ('reason' in input) skipped.push(input);
    else inputs.push(input);
  }
  if (inputs.length > 0) return { inputs, skipped };
  throw new SkilldocsError(
    'There is no text to ask about.',
    skipped
      .slice(0, 5)
      .map(({ file, reason }) => `${file}: ${reason}.`)
      .join('\n'),
  );
}

async function readInput(repo: Repo, path: string): Promise<Input | Skipped> {
  const bytes = readBytes(repo, path);
  if ('reason' in bytes) return bytes;
  const hasLines = !/\.(pdf|docx)$/i.test(path);
  if (hasLines && isBinary(bytes)) return { file: path, reason: 'it is not text' };
  try {
    const document = hasLines
      ? new Document(path, bytes)
      : new Document(`${path}.md`, Buffer.from((await readSource(path, bytes)).text));
    if (!/\S/.test(document.text)) return { file: path, reason: 'it is empty' };
    return { path, hash: contentHash(bytes), document, hasLines };
  } catch (error) {
    return { file: path, reason: messageOf(error) };
  }
}
