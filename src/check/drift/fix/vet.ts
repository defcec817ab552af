import type { Document } from '../../../core/markdown/document.ts';
import type { Snapshot } from '../../../core/repo/snapshot.ts';
import { CodeSearch } from '../code/code-search.ts';
import { endingWith } from '../paths/file-names.ts';
import { existsFrom } from '../paths/missing-paths.ts';
import { extractFacts } from '../references/extract.ts';
import { isPlainPath } from '../references/paths.ts';
import { sectionsOf } from '../references/reference.ts';

const FOREIGN =
  /\b[a-z][\w+.-]*:\/\/[^\s<>)"'`]+|\bwww\.\S+|\]\(\s*<?(\w+:|\/\/)|<[a-z!][^\s>]*|skilldocs-ignore/gi;

/**
 * Why a model's draft cannot stand, if it cannot. A scan would pass all of these: an invented name
 * never held, so it is no drift, and a finding that is hidden is not reported.
 */
export async function objectionTo(
  before: Document,
  after: Document,
  snapshot: Snapshot,
): Promise<string | undefined> {
  const foreignIn = ({ text }: Document): string[] => text.match(FOREIGN) ?? [];
  const added = foreignIn(after).find((each) => !foreignIn(before).includes(each));
  if (added || foreignIn(after).length > foreignIn(before).length)
    return 'It adds a URL, a tag or a comment.';

  const [old, current] = [extractFacts(before), extractFacts(after)];
  const isSameShape =
    sectionsOf(old).length === sectionsOf(current).length &&
    old.fences.length === current.fences.length;
  if (!isSameShape || old.dated !== current.dated)
    return 'It adds or removes a heading, a date or a code block.';

  const known = new Set(old.references.map(({ text }) => text));
  const fresh = current.references.filter(({ text }) => !known.has(text));
  const exists = (written: string): boolean =>
    existsFrom(snapshot, after, written) || endingWith(snapshot, written).length > 0;
  const bare = (text: string): string => text.replace(/^--/, '');
  const names = fresh.filter(({ kind }) => kind === 'word' || kind === 'script' || kind === 'port');
  const words = names.map(({ text }) => bare(text));
  const inCode = await new CodeSearch().wordsIn(snapshot, words);
  const invented =
    fresh.find(({ kind, text }) => kind === 'path' && isPlainPath(text) && !exists(text)) ??
    names.find(({ text }) => !inCode.has(bare(text)) && !exists(text));
  return invented && `It names ${invented.text}, which the repo does not have.`;
}
