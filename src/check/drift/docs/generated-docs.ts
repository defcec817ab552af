import { unique } from '../../../core/collections.ts';
import type { Finding } from '../../../core/findings/finding.ts';
import type { Document } from '../../../core/markdown/document.ts';
import { sharedBy } from '../../../core/memo.ts';
import type { Scan } from '../context.ts';
import { isInFence } from '../references/extract.ts';

export const GENERATED_HINT =
  'This text is generated, so "fix" leaves it alone. Mend its source, and run the generator again.';

const COMMENT = /<!--[\s\S]*?-->|\{\/\*[\s\S]*?\*\/\}|^\[\/\/\]: #.*/gm;
/** Generators have no common marker, only these words. */
const SAYS_GENERATED =
  /@generated|\b(do not|don't|never) (manually |directly )?(edit|modify|change)\b|\bauto-?generated\b|\b(automatically generated|generated (automatically|by|from|with))\b/i;
/** Outside a comment, the notice must speak of the doc itself. */
const NOTICE =
  /\bthis (file|page|doc\w*) (is|was|has been) (auto-?|automatically )?generated\b|^\W*(auto-?generated\b|do not edit( this| by hand| manually|\W*$))/im;
/** As in `<!-- BEGIN_TF_DOCS -->`. People write their own markers in small letters. */
const TOOLS_MARKER = /^<!--[\s_-]*[A-Z][A-Z\s:_-]+-->$/;
const OPENS = /(?<![a-z])(start|begin)(?![a-z])|<!--\s*skilldocs:/i;
const CLOSES = /(?<![a-z])(end|stop)(?![a-z])|\/skilldocs:/i;
/** Where a notice about the whole doc can stand. */
const TOP = 600;

/** Takes the fixes from findings in text that a program writes, as its next run would undo them. */
export async function leaveGenerated(scan: Scan, findings: Finding[]): Promise<Finding[]> {
  const fixable = unique(findings.filter(({ fix }) => fix).map(({ file }) => file));
  const [documents, declared] = await Promise.all([
    scan.snapshot.documentsByPath(fixable),
    declaredGenerated(scan, fixable),
  ]);
  const facts = await scan.library.load(scan.snapshot, fixable);
  return findings.map((finding) => {
    const [document, own] = [documents.get(finding.file), facts.get(finding.file)];
    if (!finding.fix || !document || !own) return finding;
    const offset = document.offsetAt(finding);
    const isGenerated =
      declared.has(finding.file) ||
      generatedRanges(document).some(
        ([start, end]) =>
          start <= offset && offset < end && !isInFence(own, document.positionAt(start).line),
      );
    return isGenerated ? { ...finding, fix: undefined, hint: GENERATED_HINT } : finding;
  });
}

/** Those that `.gitattributes` marks as generated. */
async function declaredGenerated({ repo, snapshot }: Scan, paths: string[]): Promise<Set<string>> {
  if (paths.length === 0 || !snapshot.paths.some((path) => path.endsWith('.gitattributes')))
    return new Set();
  const input = paths.map((path) => `${path}\0`).join('');
  const output = await repo.git?.text(['check-attr', '-z', '--stdin', 'linguist-generated'], input);
  const fields = output?.split('\0') ?? [];
  return new Set(paths.filter((_, index) => /^(set|true)$/.test(fields[index * 3 + 2] ?? '')));
}

/** From an opening marker to its closing one, or the whole doc if a notice stands at its top. */
const generatedRanges = sharedBy(({ text, bodyStart, head }: Document): [number, number][] => {
  const ranges: [number, number][] = [];
  let start: number | undefined;
  for (const { 0: comment, index } of text.matchAll(COMMENT)) {
    const isMarker =
      SAYS_GENERATED.test(comment) ||
      /generated|skilldocs:/i.test(comment) ||
      TOOLS_MARKER.test(comment);
    if (start !== undefined && CLOSES.test(comment)) {
      ranges.push([start, index]);
      start = undefined;
    } else if (start === undefined && isMarker && OPENS.test(comment)) start = index;
    else if (start === undefined && SAYS_GENERATED.test(comment))
      start = index < bodyStart + TOP ? 0 : index;
  }
  const top = text.slice(0, bodyStart + TOP).replace(COMMENT, '');
  const isWhole = NOTICE.test(top) || /^#.*/m.exec(head)?.some((line) => SAYS_GENERATED.test(line));
  return [
    ...ranges,
    ...(isWhole || start !== undefined
      ? [[isWhole ? 0 : (start ?? 0), text.length] as [number, number]]
      : []),
  ];
});
