import { unique } from '../../../core/collections.ts';
import type { Document } from '../../../core/markdown/document.ts';
import { isMarkdown } from '../../../core/paths.ts';
import type { Scan } from '../context.ts';
import type { MentionInPassage } from '../docs/passage.ts';
import { mentions } from './proof.ts';
import { type Move, partsOf } from './split-parts.ts';

interface MovedReference extends Move, MentionInPassage {
  /** Of a link. */
  fragment?: string;
}

/**
 * Git calls a split a rename to its largest part. Such a move keeps its destination only if the names
 * beside the reference all went to one part, which may be another. Otherwise it gets a hint.
 */
export async function settleSplits<Each extends MovedReference>(
  scan: Scan,
  moves: readonly Each[],
): Promise<(Each & { splitHint?: string })[]> {
  const partsOfMoves = await partsOf(scan, moves);
  const documents = await scan.snapshot.documentsByPath(partsOfMoves.flat());
  return moves.map((move, index) => {
    const parts = partsOfMoves[index] ?? [];
    if (parts.length < 2) return move;
    const files = parts.flatMap((path) => documents.get(path) ?? []);
    const [only, ...others] = unique(namesBeside(move).flatMap((name) => partsWith(name, files)));
    if (only && others.length === 0) return { ...move, destination: only };
    const splitHint = `It was split into ${parts.join(', ')}. Name the one that is meant.`;
    return { ...move, destination: undefined, splitHint };
  });
}

function namesBeside({ doc, reference, passage, fragment }: MovedReference): string[] {
  const sentence = `${passage.before} ${passage.after}`;
  const names = doc.facts.references
    .filter(
      ({ kind, line, text }) =>
        kind === 'word' && Math.abs(line - reference.line) <= 1 && sentence.includes(text),
    )
    .map(({ text }) => text);
  return fragment && !/^L\d/.test(fragment) ? [fragment] : names;
}

/** The parts that have a name: as a heading, or else on a line that is not indented and no import. */
function partsWith(name: string, parts: readonly Document[]): string[] {
  const having = (test: (line: string, part: string) => boolean): string[] =>
    parts.flatMap(({ path, text }) =>
      text.split('\n').some((line) => test(line, path)) ? path : [],
    );
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const defining = having((line, part) =>
    isMarkdown(part)
      ? line.startsWith('#') && letters(line) === letters(name)
      : /^(?!import\b|from\b|use\b|export [{*])\w/.test(line) &&
        mentions(line.split(/[=(:{]/, 1)[0] ?? '', name),
  );
  return defining.length ? defining : having((line) => mentions(line, name));
}
