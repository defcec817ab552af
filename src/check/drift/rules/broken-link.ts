import { unique } from '../../../core/collections.ts';
import { foldersAbove, joinPath, nameOf } from '../../../core/paths.ts';
import { type DriftRule, placeOf, type Scan } from '../context.ts';
import { inOtherCase } from '../file-names.ts';
import { evidenceOf } from '../history/history.ts';
import { proven } from '../history/proof.ts';
import { diagnose, rewriteLink } from '../link-repair.ts';
import { isGenerated, isRoute, type LocalLink, localLinks } from '../links.ts';
import { isBorrowed, withPassages } from '../passage.ts';
import { hasExtension } from '../references/paths.ts';

export const brokenLink: DriftRule = {
  id: 'broken-link',
  severity: 'error',
  why: "A local link, image, definition, HTML `href` or `src`, or an agent file's `@import` has no target. Letter case counts, as it does on a forge.",
  async check(scan) {
    const { snapshot, repo } = scan;
    const dead = localLinks(scan).filter(
      (link) =>
        link.found === undefined &&
        !snapshot.isOpaque(link.target) &&
        !holdsFromSkillRoot(scan, link),
    );
    const real = ({ target }: LocalLink): string => snapshot.realPath(target) ?? target;
    const ignored = await repo.ignored(unique(dead.map(real)));
    const tracked = await withPassages(
      scan,
      dead.filter((link) => !ignored.has(real(link))),
    );
    const diagnoses = await diagnose(scan, tracked);

    const claims = [...diagnoses].flatMap(([link, { step }]) =>
      step ? [{ link, doc: link.doc, text: link.reference.text, heldBefore: [step] }] : [],
    );
    const onceHeld = new Set((await proven(scan, claims)).map(({ link }) => link));
    return [...diagnoses].flatMap(([link, { cause, destination, step }]) => {
      if (!onceHeld.has(link) && (needsProof(scan, link) || isBorrowed(link.passage))) return [];
      const scheme = step ? undefined : missingScheme(link.path);
      if (scheme)
        return {
          ...placeOf(link),
          message: `Without "${scheme}" this points at a file in the repo.`,
          hint: `Write ${scheme}${link.reference.text}`,
        };
      return {
        ...placeOf(link),
        reference: link.reference.text.replace(/[?#].*/s, ''),
        message: `${link.target} ${cause}.`,
        hint: destination ? undefined : 'Point the link at a file that exists, or remove it.',
        evidence: onceHeld.has(link) ? evidenceOf(step) : undefined,
        fix: destination ? { replacement: rewriteLink(link, destination) } : undefined,
      };
    });
  },
};

/** Whether the link may be right somewhere else: on a generated site, or once a template is used. */
function needsProof({ snapshot }: Scan, { doc, path, target, reference }: LocalLink): boolean {
  if (inOtherCase(snapshot, target)) return false;
  if (doc.role === 'template') return true;
  // `@scope/package.js` is no import.
  if (reference.kind === 'path')
    return !/\.(md|txt|json|ya?ml)$|^\./.test(path) && !snapshot.isFolder(path.split('/')[0] ?? '');
  if (!isRoute(path)) return false;
  if (isGenerated(snapshot, doc.path) || /\.html?$/.test(path)) return true;
  if (path.startsWith('/'))
    return !(hasExtension(path) && snapshot.isFolder(target.split('/')[0] ?? ''));
  // With no generator in sight, `docs/api/` is a folder and `LICENSE` is a file.
  return (
    !path.endsWith('/') && !/^(LICEN[CS]E|COPYING|NOTICE|AUTHORS|CODEOWNERS)/.test(nameOf(path))
  );
}

function missingScheme(path: string): string | undefined {
  if (/^[\w.+-]+@[\w-]+(\.[a-z]+)*\.(com|org|net|io|dev|edu)$/.test(path)) return 'mailto:';
  return /^(www\.|[\w.-]+\.(com|org|net|io|dev|edu)(\/|$))/.test(path) ? 'https://' : undefined;
}

/** Agents resolve a skill's links from its folder, whichever of its files they stand in. */
function holdsFromSkillRoot({ snapshot }: Scan, { doc, path }: LocalLink): boolean {
  const root = foldersAbove(doc.path).find((folder) =>
    snapshot.isFile(joinPath(folder, 'SKILL.md') ?? ''),
  );
  const target = root === undefined ? undefined : joinPath(root, path);
  return target !== undefined && snapshot.exists(target);
}
