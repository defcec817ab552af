import { unique } from '../../../core/collections.ts';
import { isMarkdown } from '../../../core/paths.ts';
import type { Mention, Scan } from '../context.ts';
import type { Passage } from '../docs/passage.ts';
import { objectName, type Step } from './history.ts';
import { mentions } from './proof.ts';

/** A commit that adds more than this is a move of everything, which splits nothing. */
const MAX_PARTS = 60;
/** The share of a file's lines that makes another file one of its parts. */
const PART_SHARE = 0.08;
const SHORTEST_LINE = 16;

interface Move extends Mention {
  passage: Passage;
  /** The file that was named, and where it seems to be now. */
  source: string;
  destination?: string | undefined;
  step?: Step | undefined;
  /** Of a link. */
  fragment?: string;
}

/**
 * Git calls a split a rename to its largest part. Such a move keeps its destination only if the names
 * beside the reference all went to one part, which may be another. Otherwise it gets a hint.
 */
export async function settleSplits<Each extends Move>(
  scan: Scan,
  moves: readonly Each[],
): Promise<(Each & { splitHint?: string })[]> {
  const partsOfMoves = await partsOf(scan, moves);
  const documents = await scan.snapshot.documents(unique(partsOfMoves.flat()));
  const texts = new Map(documents.map(({ path, text }) => [path, text]));
  return moves.map((move, index) => {
    const parts = partsOfMoves[index] ?? [];
    if (parts.length < 2) return move;
    const homes = namesBeside(move)
      .map((name) => homesOf(name, parts, texts))
      .filter((each) => each.length > 0);
    const [only, ...others] = unique(homes.flat());
    if (only && others.length === 0) return { ...move, destination: only };
    const splitHint = `It was split into ${parts.join(', ')}. Name the one that is meant.`;
    return { ...move, destination: undefined, splitHint };
  });
}

/** For each move, the files that have the old one's lines now, its destination first. */
async function partsOf(scan: Scan, moves: readonly Move[]): Promise<string[][]> {
  const { history, snapshot, historyCache, renames } = scan;
  const questions = moves.map(({ source, destination, step }) => {
    if (!step || !destination || !snapshot.isFile(destination)) return undefined;
    const taken = new Set(renames.arrivalsIn(step));
    const extension = source.slice(source.lastIndexOf('.'));
    const added = step.added.filter(
      (path) => !taken.has(path) && path.endsWith(extension) && path !== destination,
    );
    if (added.length === 0 || added.length > MAX_PARTS) return undefined;
    return { source, destination, added, before: step.before, after: step.commit?.commit };
  });
  const asked = questions.filter((each) => each !== undefined);
  const work = async (open: readonly (typeof asked)[number][]): Promise<string[][]> => {
    const old = await history.texts(
      open.flatMap(({ source, added, before, after }) => [
        objectName(before, source),
        ...(after ? added.map((path) => objectName(after, path)) : []),
      ]),
    );
    const current = await snapshot.documents(
      open.flatMap(({ added, after }) => (after ? [] : added)),
    );
    const now = await snapshot.documents(open.map(({ destination }) => destination));
    const textOf = (path: string, commit?: string): string =>
      (commit
        ? old.get(objectName(commit, path))
        : [...current, ...now].find((each) => each.path === path)?.text) ?? '';
    return open.map(({ source, destination, added, before, after }) => {
      const [whole, kept] = [longLinesIn(textOf(source, before)), longLinesIn(textOf(destination))];
      const isPart = (path: string): boolean => {
        const moved = [...longLinesIn(textOf(path, after))].filter(
          (line) => whole.has(line) && !kept.has(line),
        );
        return moved.length >= Math.max(2, whole.size * PART_SHARE);
      };
      return added.filter(isPart);
    });
  };
  const committed = asked.filter(
    ({ after, destination }) => after && snapshot.entry(destination)?.blob,
  );
  const pending = asked.filter((each) => !committed.includes(each));
  const groundsOf = (question: (typeof asked)[number]): unknown => [
    question,
    snapshot.entry(question.destination)?.blob,
  ];
  const found = [
    ...(await historyCache.getOrCompute('split', committed, groundsOf, work)),
    ...(await work(pending)),
  ];
  const byQuestion = new Map(
    [...committed, ...pending].map((each, index) => [each, found[index] ?? []]),
  );
  return questions.map((question) =>
    question ? [question.destination, ...(byQuestion.get(question) ?? [])] : [],
  );
}

/** Less the short ones, such as braces, which any file has. */
function longLinesIn(text: string): Set<string> {
  const lines = text.split('\n').map((line) => line.trim());
  return new Set(lines.filter((line) => line.length >= SHORTEST_LINE));
}

function namesBeside({ doc, reference, passage, fragment }: Move): string[] {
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
function homesOf(
  name: string,
  parts: readonly string[],
  texts: ReadonlyMap<string, string>,
): string[] {
  const having = (test: (line: string, part: string) => boolean): string[] =>
    parts.filter((part) => (texts.get(part) ?? '').split('\n').some((line) => test(line, part)));
  const letters = (text: string): string => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, '');
  const defining = having((line, part) =>
    isMarkdown(part)
      ? line.startsWith('#') && letters(line) === letters(name)
      : /^(?!import\b|from\b|use\b|export [{*])\w/.test(line) &&
        mentions(line.split(/[=(:{]/, 1)[0] ?? '', name),
  );
  return defining.length ? defining : having((line) => mentions(line, name));
}
