import { matchesOf } from '../../../core/matches.ts';
import type { Emit } from './reference.ts';

const BRANCH = /[├└╰┣┗][─━]|(?:^|\s)[|+`\\]-- /m;
const ENTRY =
  /^([\s│┃|>]*(?:[├└╰┣┗][─━┬]* *|[|+`\\]--+ )?)(?:\p{Extended_Pictographic}\uFE0F? )?(?=\S)/u;
const NAME = /^[\p{L}\p{N}_.@+/-]+$/u;

/** A diagram drawn with branches, or a folder with its files indented below it. */
export function isTree(code: string): boolean {
  return BRANCH.test(code) || /^[ \t]*[\w./-]+\/[ \t]*(#.*)?\r?\n[ \t]+[\w.-]+/.test(code);
}

export function findTreePaths(code: string, offset: number, emit: Emit): void {
  // A placeholder folder has no path, and so nothing below it has.
  const open: { indent: number; path: string | undefined }[] = [];
  for (const { 0: line, index } of matchesOf(code, /[^\r\n]+/g)) {
    const entry = ENTRY.exec(line);
    const start = entry?.[0].length ?? 0;
    const [name = ''] = line.slice(start).split(/\s/, 1);
    if (!entry || /^[│┃|#]/.test(name)) continue;
    const indent = entry[1]?.length ?? 0;
    while ((open.at(-1)?.indent ?? -1) >= indent) open.pop();
    const parent = open.length ? open.at(-1)?.path : '';
    const isNamed = parent !== undefined && NAME.test(name) && !name.includes('...');
    const own = name === '.' ? '' : name.replace(/\/?$/, '/');
    open.push({ indent, path: isNamed ? parent + own : undefined });
    if (isNamed && /\p{L}/u.test(name) && /[./]/.test(parent + name)) {
      emit(offset + index + start, { kind: 'path', text: name, setting: 'tree', parent });
    }
  }
}
