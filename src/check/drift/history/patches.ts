import { batchesOf, unique } from '../../../core/collections.ts';
import { absentContent } from '../../../core/repo/commits.ts';
import { asLines, Git } from '../../../core/repo/git.ts';
import { OWN_CODE } from '../code/source-files.ts';
import { wordsDefinedBy } from './definitions.ts';

export const PATCH_FLAGS = [
  '-p',
  '-U0',
  '--no-renames',
  '--no-ext-diff',
  '--no-color',
  '--diff-filter=DM',
];
/** Bounds the memory that one batch of diffs takes. */
const COMMITS_PER_BATCH = 2000;

/** The words that each commit took out. One whose content this clone lacks is left out. */
export async function wordsRemovedIn(job: {
  root: string;
  commits: string[];
}): Promise<Map<string, string>> {
  const git = new Git(job.root);
  const words = new Map<string, string>();
  const patchOf = (ids: string[]): Promise<Buffer> =>
    git.bytes(['diff-tree', '--stdin', '-r', ...PATCH_FLAGS, '--', ...OWN_CODE], asLines(ids));
  for (let batch of batchesOf(job.commits, COMMITS_PER_BATCH)) {
    const patch = await patchOf(batch).catch(async () => {
      // It asks for the content of added files too, before it filters them out.
      const absent = await absentContent(git, batch, ['--', ...OWN_CODE]);
      batch = batch.filter((id) => !absent.has(id));
      return patchOf(batch);
    });
    for (const id of batch) words.set(id, '');
    const parts = patch.toString('latin1').split(/^([0-9a-f]{40,64})\n/m);
    for (let index = 1; index < parts.length; index += 2) {
      words.set(parts[index] ?? '', wordsRemovedBy(parts[index + 1] ?? ''));
    }
  }
  return words;
}

export function wordsRemovedBy(patch: string): string {
  const words = patch.split(/^diff --git /m).flatMap((file) => {
    const path = /^--- "?(.*?)["\t]?$/m.exec(file)?.[1] ?? '';
    const removed = file.slice(file.indexOf('\n@@')).match(/(?<=\n-).{4,300}$/gm) ?? [];
    return wordsDefinedBy(path, removed);
  });
  return unique(words).join(' ');
}
