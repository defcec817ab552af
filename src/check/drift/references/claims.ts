import type { CountReference, Emit } from './reference.ts';

// Numbers and citations, which read the same in prose and in code.

/** Starts at the digit and looks back, since digits are rare and the pattern runs over every doc. */
const PORT = /\d(?<=\b(?:(?:localhost|127\.0\.0\.1|0\.0\.0\.0):|on port [`*]{0,9})\d)\d{1,4}\b/g;
const CITATION =
  /\[((?:[^\n[\]]|\[{1,2}[^\n[\]]{1,80}\]{1,2}){1,260}?)@([0-9a-f]{6,64})(?:, ?L(\d+)(?:-L?(\d+))?)?\](?!\()/g;
const COUNT =
  /(?<![\w.,/#$~–-])(\d{1,3}(?:,\d{3})+|\d+)(\+?)\**((?: [a-z][\w-]*){0,2}?) (skill|agent|subagent|command|plugin)s\b(?!-)/gi;
const NO_ADJECTIVE =
  /\b(of|to|or|and|the|for|in|per|with|new|more|other|parallel|concurrent|different|separate|\w+[^s]s)\b/i;

export function portsIn(text: string): string[] {
  return text.match(PORT) ?? [];
}

export function findClaims(text: string, emit: Emit): void {
  for (const { 0: port, index } of text.matchAll(PORT)) emit(index, { kind: 'port', text: port });
  for (const match of text.matchAll(COUNT)) {
    const [, number = '', plus, adjectives = '', noun = ''] = match;
    if (NO_ADJECTIVE.test(adjectives)) continue;
    const of = noun.toLowerCase().replace('sub', '') as CountReference['of'];
    const before = text.slice(Math.max(0, match.index - 14), match.index);
    const atLeast = plus || /(over|more than|at least) \**$/i.test(before);
    emit(match.index, { kind: 'count', text: number, of, ...(atLeast && { atLeast: true }) });
  }
}

export function findCitations(text: string, offset: number, emit: Emit): void {
  for (const match of text.matchAll(CITATION)) {
    const [written, path = '', hash = '', first, last] = match;
    const lastLine = Number(last ?? first) || undefined;
    emit(offset + match.index, { kind: 'citation', text: written, path, hash, lastLine });
  }
}
