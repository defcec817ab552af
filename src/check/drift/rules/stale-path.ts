import { folderOf, isWithin, nameOf, relativePath } from '../../../core/paths.ts';
import { type DriftRule, placeOf } from '../context.ts';
import { endingWith } from '../file-names.ts';
import { evidenceOf } from '../history/history.ts';
import { type MissingPath, missingPaths, type Reading } from '../missing-paths.ts';
import type { Passage } from '../passage.ts';
import { isPrompt } from '../roles.ts';

const IS_TEMPLATE = /[._-](template|example|sample|dist|tmpl)(\.|$)/;
/** Outside a guide, such a name is as likely to mean the reader's project as this one. */
const IN_EVERY_PROJECT =
  /^\.?\/?((src|lib|app|bin|tests?|__tests__|spec|docs?|scripts|config|public|assets|examples|templates|\.(github(\/workflows)?|vscode|claude|cursor))\/?|(index|main|app|server|config|setup)\.\w+|(package(-lock)?|tsconfig)\.json|(docker-)?compose\.ya?ml|requirements\.txt|pyproject\.toml|\w+file|\.env[\w.]*|[A-Z]+\.md)$/;

export const stalePath: DriftRule = {
  id: 'stale-path',
  severity: 'error',
  why: 'A file or folder named in a code span, a code block, a tree diagram or prose existed while the doc named it, and is gone.',
  async check(scan) {
    const { snapshot, renames, history } = scan;
    const gone = (await missingPaths(scan)).flatMap((each) =>
      each.proof ? [{ ...each, proof: each.proof }] : [],
    );
    const successors = await renames.successors(
      gone.map(({ proof }) => proof.path),
      snapshot,
    );
    const folders = new Set(gone.map(({ doc, proof }) => `${doc.path}\0${proof.path}`));

    return gone.flatMap((missing) => {
      const { doc, reference, written, proof } = missing;
      const successor = successors.get(proof.path);
      // Where a path with the same ending stood all along, the doc may well mean that one.
      const isOlder = (path: string): boolean =>
        path !== successor &&
        !history
          .events(snapshot.filesIn(path)[0] ?? path)
          .some(({ step, status }) => status === 'A' && step.age <= proof.step.age);
      if (endingWith(snapshot, written).some(isOlder)) return [];
      // A file that became a template lives on, wherever the template is used.
      if (successor && IS_TEMPLATE.test(nameOf(successor)) && !IS_TEMPLATE.test(proof.path))
        return [];
      if (
        IN_EVERY_PROJECT.test(written) &&
        (doc.role !== 'guide' || isAboutAnyProject(missing.passage))
      )
        return [];
      if (isSampleValue(missing)) return [];
      // In a tree, the folder's own finding covers what is below it.
      if (reference.parent && folders.has(`${doc.path}\0${folderOf(proof.path)}`)) return [];
      const replacement = successor && rewrite(missing, proof, successor);
      const fate = successor ? `was moved to ${successor}` : 'was removed';
      return {
        ...placeOf(missing),
        message: `${proof.path} ${fate}${proof.step.commit ? '' : ' by changes not yet committed'}.`,
        hint: replacement
          ? undefined
          : successor
            ? 'Name the new place.'
            : 'Name what replaced it, or drop the mention.',
        evidence: evidenceOf(proof.step),
        fix: replacement ? { replacement } : undefined,
      };
    });
  },
};

function isAboutAnyProject({ before, after }: Passage): boolean {
  return /\b(your|(target|user's|at|the) project('s)? root|(each|every|any) project)\b/i.test(
    before + after,
  );
}

/** Shows the form of an argument or an answer. That it was once a real path does not matter. */
function isSampleValue({ doc, reference, passage }: MissingPath): boolean {
  const { before, lead, titles } = passage;
  const isSlashCommand = /(^\s*|[`|] ?)\/[a-z][\w:-]* [^`|]*$/.test(before);
  if (isSlashCommand || (isPrompt(doc.path) && /\be\.g\b/.test(before))) return true;
  const fence = doc.facts.fences.findLast(
    ([first, last]) => first < reference.line && reference.line < last,
  );
  const isData = fence !== undefined && /^\W*(ya?ml|json)/.test(passage.document.line(fence[0]));
  return (
    isData && (isPrompt(doc.path) || /\b(example|sample)s?\b/i.test([lead, ...titles].join(' ')))
  );
}

/** The new path in the style of the old. In a tree only a name can change, not its place. */
function rewrite(
  { reference }: MissingPath,
  { base, path }: Reading,
  successor: string,
): string | undefined {
  const { text, parent } = reference;
  const closing = text.endsWith('/') ? '/' : '';
  if (parent) {
    const shown = text.replace(/\/$/, '');
    const above = path.slice(0, -shown.length);
    return successor.startsWith(above) && (above !== '' || folderOf(successor) === '')
      ? successor.slice(above.length) + closing
      : undefined;
  }
  const opening = /^\.?\//.exec(text)?.[0] ?? '';
  if (text.startsWith('../')) return relativePath(base, successor) + closing;
  if (isWithin(successor, base)) return opening + relativePath(base, successor) + closing;
  return (opening ? relativePath(base, successor) : successor) + closing;
}
