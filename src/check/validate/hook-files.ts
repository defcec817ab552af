import { inside, joinPath } from '../../core/paths.ts';
import type { Snapshot } from '../../core/repo/snapshot.ts';
import { type Declaration, type NamedPath, pathsIn } from './plugin-paths.ts';

/** Claude Code loads this file of a plugin without being told to. */
export const STANDARD_HOOKS = 'hooks/hooks.json';

export interface HookFiles {
  standard: string | undefined;
  named: (NamedPath & { file: string })[];
}

/** The hook files that exist, by their real paths, which is how the client tells them apart. */
export function hookFilesOf(declaration: Declaration, snapshot: Snapshot): HookFiles {
  const { manifest, folder } = declaration;
  if (folder === undefined || !manifest.isClaude) return { standard: undefined, named: [] };
  const fileAt = (path: string | undefined): string | undefined => {
    const real = path && snapshot.followed(path);
    return real && snapshot.isFile(real) ? real : undefined;
  };
  const named = pathsIn(declaration).flatMap((path) => {
    const file = path.key === 'hooks' ? fileAt(joinPath(folder, path.written)) : undefined;
    return file ? { ...path, file } : [];
  });
  return { standard: fileAt(inside(folder, STANDARD_HOOKS)), named };
}
