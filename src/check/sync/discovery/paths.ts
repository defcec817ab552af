import { KIND_BY_FOLDER, KIND_FOLDERS } from '../../../catalog/clients/coding-agents.ts';
import { bareName } from '../../../catalog/spawn-graph.ts';
import type { Kind } from '../../../catalog/types.ts';
import { folderOf, nameOf } from '../../../core/paths.ts';

const KIND_FOLDER = new RegExp(`(?:^|/)(${KIND_FOLDERS})/`, 'g');
/** A manual's page about a command, or material that agents share. */
export const NOT_A_COMPONENT =
  /(^|\/)(docs?|documentation|website|templates|_[^/]*)\/|(^|\/)readme/i;

/** What a file would be, going by its path alone: all there is to go on once it is deleted. */
export function guessComponent(path: string): { kind: Kind; stem: string } | undefined {
  if (!/\.md$/i.test(path)) return undefined;
  if (/^skill\.md$/i.test(nameOf(path))) return { kind: 'skill', stem: nameOf(folderOf(path)) };
  const stem = bareName(path).replace(/\.(prompt|chatmode)$/i, '');
  if (/\.agent\.md$/i.test(path)) return { kind: 'agent', stem };
  const kind = KIND_BY_FOLDER[[...path.matchAll(KIND_FOLDER)].at(-1)?.[1] ?? ''];
  return kind && { kind, stem };
}
