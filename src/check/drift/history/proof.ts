import type { Doc, Scan } from '../context.ts';
import { objectName, type Step } from './history.ts';
import type { FormerName } from './renames.ts';

/** How many of a doc's own commits are searched for a time when a reference held. */
const MAX_REVISIONS = 12;

/** Something that a doc says, and the steps just before which it was true. */
export interface Claim {
  doc: Doc;
  text: string;
  heldBefore: readonly Step[];
  /** The path that it names, if any: that the path existed can be checked at any commit. */
  path?: string;
}

/**
 * The claims that held while the doc made them, which is what tells drift from an example. It takes
 * the same few git processes for any number of claims.
 */
export async function proven<Each extends Claim>(
  scan: Scan,
  claims: readonly Each[],
): Promise<Each[]> {
  const { history, renames } = scan;
  const formerNames = await renames.formerNames(claims.map(({ doc }) => doc.path));
  const docAt = ({ doc }: Claim, revision: string, age: number): string =>
    objectName(revision, nameAt(doc.path, formerNames.get(doc.path) ?? [], age));
  const saidIn = async (versions: Map<Each, string[]>): Promise<Each[]> => {
    const texts = await history.texts([...versions.values()].flat());
    return [...versions]
      .filter(([claim, names]) => names.some((name) => mentions(texts.get(name) ?? '', claim.text)))
      .map(([claim]) => claim);
  };

  const justBefore = (claim: Each): string[] =>
    claim.heldBefore.slice(0, MAX_REVISIONS).map((step) => docAt(claim, step.before, step.age));
  const found = new Set(await saidIn(new Map(claims.map((claim) => [claim, justBefore(claim)]))));

  // A doc written on one branch, while another removed the file, was true only on its own branch.
  const onBranches = claims.flatMap((claim) => {
    const { doc, path } = claim;
    if (found.has(claim) || path === undefined) return [];
    const commits = history.events(doc.path).flatMap(({ step }) => step.commit?.commit ?? []);
    return [{ claim, path, commits: commits.slice(0, MAX_REVISIONS) }];
  });
  const existing = await history.repo.git?.existing(
    onBranches.flatMap(({ path, commits }) => commits.map((commit) => objectName(commit, path))),
  );
  const whileItExisted = onBranches.map(({ claim, path, commits }): [Each, string[]] => [
    claim,
    commits
      .filter((id) => existing?.has(objectName(id, path)))
      .map((id) => objectName(id, claim.doc.path)),
  ]);
  for (const claim of await saidIn(new Map(whileItExisted))) found.add(claim);
  return claims.filter((claim) => found.has(claim));
}

/** What a file was called just before the step of that age. */
function nameAt(path: string, formerNames: readonly FormerName[], age: number): string {
  return formerNames.findLast(({ step }) => step.age <= age)?.path ?? path;
}

/** Whether `text` has `phrase` by itself, and not as part of a longer name or path. */
export function mentions(text: string, phrase: string): boolean {
  for (let at = text.indexOf(phrase); at >= 0; at = text.indexOf(phrase, at + 1)) {
    const before = text.slice(Math.max(0, at - 2), at);
    const after = text.slice(at + phrase.length, at + phrase.length + 1);
    if (!/[\w-]$|\w\/$/.test(before) && !/[\w-]/.test(after)) return true;
  }
  return false;
}
