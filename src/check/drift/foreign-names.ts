import type { Document } from '../../core/markdown/document.ts';
import { sharedBy } from '../../core/memo.ts';
import type { Mention, Scan } from './context.ts';
import { mentions } from './history/proof.ts';
import type { Passage } from './passage.ts';
import { taskFiles } from './scripts.ts';

const SCOPED_PACKAGE = /`(@[\w.-]+\/[\w.-]+)[\w./-]*`/g;
const IMPORT = /^[ \t]*import\s+([^;'"]{1,300}?)\s+from\s+["']((?:@[\w.-]+\/)?\w[\w.-]*)/gm;
/** An example that declares a name: as a function, a class or a variable, or as a typed field. */
const DECLARATION =
  /\b(?:function|class|def|fn|func|const|let|var|struct|interface|type)\s+(\w+)|^[ \t]+(\w+): [\w[]/gm;

/**
 * Returns a test of whether a name is another's: the doc takes it from a package that is not in this
 * repo, or one of its own examples declares it.
 */
export async function foreignNameTest(
  scan: Scan,
): Promise<(mention: Mention & { passage: Passage }) => boolean> {
  const own = new Set((await taskFiles(scan)).map(({ packageName }) => packageName));
  return ({ doc, reference: { text }, passage: { before, after, document } }) => {
    const named = [...`${before} ${after}`.matchAll(SCOPED_PACKAGE)].map(([, name]) => name);
    const imported = importsIn(document).flatMap(([, names = '', from]) =>
      mentions(names, text) ? from : [],
    );
    const packages = [...named, ...imported];
    if (packages.length > 0) return !packages.some((name) => own.has(name));
    return doc.facts.fences.length > 0 && declaredIn(document).has(text);
  };
}

const importsIn = sharedBy(({ text }: Document) => [...text.matchAll(IMPORT)]);

const declaredIn = sharedBy(
  ({ text }: Document) =>
    new Set([...text.matchAll(DECLARATION)].map(([, name, field]) => name ?? field)),
);
