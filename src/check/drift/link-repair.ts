import { encodePath, linkTarget } from '../../core/markdown/links.ts';
import { folderOf, foldersAbove, isWithin, nameOf, relativePath } from '../../core/paths.ts';
import { isArchived, isDependency, isFixture } from '../../core/repo/scope.ts';
import type { Scan } from './context.ts';
import { endingWith, inOtherCase, namesakes } from './file-names.ts';
import type { Step } from './history/history.ts';
import type { LocalLink } from './links.ts';

/** Why a link is dead, and what it should point to where the evidence says. */
export interface Diagnosis {
  cause: string;
  destination?: string | undefined;
  step?: Step | undefined;
}

/** Names that every folder may have, so a lone one elsewhere is no evidence. */
const COMMON_NAME = /^(readme|index|skill|license|changelog|main|mod|__init__|package)(\.|$)/i;

export async function diagnose<Link extends LocalLink>(
  scan: Scan,
  links: readonly Link[],
): Promise<Map<Link, Diagnosis>> {
  const { snapshot, history, renames } = scan;
  const formerNames = await renames.formerNames(links.map(({ doc }) => doc.path));
  const earlierTargets = ({ doc, path }: LocalLink): { target: string; step: Step }[] =>
    (formerNames.get(doc.path) ?? []).flatMap(({ path: name, step }) => {
      const target = linkTarget(name, path);
      return target ? [{ target, step }] : [];
    });
  const candidates = links.flatMap((link) => [
    link.target,
    ...earlierTargets(link).map(({ target }) => target),
  ]);
  const successors = await renames.successors(
    candidates.filter((path) => !snapshot.exists(path)),
    snapshot,
  );
  const nowAt = (path: string): string | undefined =>
    snapshot.exists(path) ? path : successors.get(path);

  const diagnoseOne = (link: LocalLink): Diagnosis => {
    const { target } = link;
    const [step] = history.removals(target);
    const recased = inOtherCase(snapshot, target);
    if (recased)
      return { cause: `differs in letter case from ${recased}`, destination: recased, step };
    const successor = successors.get(target);
    if (successor) return { cause: `was moved to ${successor}`, destination: successor, step };
    const earlier = step ? undefined : earlierTargets(link).find(({ target }) => nowAt(target));
    if (earlier) {
      return {
        cause: 'does not exist: this doc was moved',
        destination: nowAt(earlier.target),
        step: earlier.step,
      };
    }
    return {
      cause: step ? 'was removed' : 'does not exist',
      destination: soleCandidate(scan, link, step),
      step,
    };
  };
  return new Map(links.map((link) => [link, diagnoseOne(link)]));
}

function soleCandidate(
  { snapshot, history }: Scan,
  link: LocalLink,
  removal: Step | undefined,
): string | undefined {
  const isOurs = (path: string): boolean =>
    !isArchived(path) && !isFixture(path) && !isDependency(path);
  const hasFolder = /[^./]\/[^/]/.test(link.path);
  const sameTail = hasFolder ? endingWith(snapshot, link.path) : [];
  const sameName = COMMON_NAME.test(nameOf(link.target)) ? [] : namesakes(snapshot, link.target);
  const [candidate, rival] = (sameTail.length ? sameTail : sameName).filter(isOurs);
  if (!candidate || rival || candidate === link.doc.path) return undefined;
  // What another skill bundles is that skill's own.
  const skill = foldersAbove(candidate).find((folder) => snapshot.isFile(`${folder}/SKILL.md`));
  if (skill && !isWithin(link.doc.path, skill) && !link.path.includes(nameOf(skill)))
    return undefined;
  // A file that stood beside the removed one is not its replacement.
  const arrival = history.events(candidate).find(({ status }) => status === 'A')?.step;
  return !removal || (arrival && arrival.age <= removal.age) ? candidate : undefined;
}

/** The destination in the style that the link was written in. */
export function rewriteLink({ doc, reference, path }: LocalLink, destination: string): string {
  const relative = relativePath(folderOf(doc.path), destination);
  const dot = path.startsWith('./') && !relative.startsWith('../') ? './' : '';
  const plain =
    (path.startsWith('/') ? `/${destination}` : dot + relative) + (path.endsWith('/') ? '/' : '');
  if (reference.kind !== 'link') return plain;
  return /%[89a-f]/i.test(reference.text)
    ? encodePath(plain)
    : plain.replace(/[\s()<>#?%"']/g, encodePath);
}
