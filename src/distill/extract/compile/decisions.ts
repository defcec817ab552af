import { SkilldocsError } from '../../../core/errors.ts';
import { didYouMean } from '../../../core/wording.ts';
import type { Registry, Skill } from '../types.ts';
import { keyOfIds } from './cluster.ts';

export interface Decisions {
  /** Names of skills that are one skill. The first keeps its name. */
  merge?: readonly string[] | undefined;
  /** Names of skills that are not. */
  keepApart?: readonly string[] | undefined;
}

/** Records a person's word on skills that are alike, for this run and all later ones. */
export function withDecisions(registry: Registry, { merge, keepApart }: Decisions): Registry {
  const verdicts = { ...registry.verdicts };
  for (const [names, same] of [
    [merge, true],
    [keepApart, false],
  ] as const) {
    if (!names) continue;
    const skills = [...new Set(names)].map((name) => skillNamed(registry, name));
    if (skills.length < 2)
      throw new SkilldocsError(
        `"${names.join(',')}" names only one skill.`,
        'Give two or more, with commas between them.',
      );
    // A skill that was merged away keeps its drafts in the record, so the merge can be undone.
    const own = skills.map((skill) =>
      skill.drafts.filter(
        (id) =>
          skill.status === 'retired' ||
          !skills.some((other) => other.status === 'retired' && other.drafts.includes(id)),
      ),
    );
    for (const [index, ours] of own.entries())
      for (const theirs of own.slice(index + 1).flat())
        for (const id of ours) verdicts[keyOfIds([id, theirs])] = same;
  }
  const first = registry.skills.filter(({ name }) => name === merge?.[0]);
  return { ...registry, verdicts, skills: [...new Set([...first, ...registry.skills])] };
}

function skillNamed({ skills }: Registry, name: string): Skill {
  const skill = skills.find((each) => each.name === name);
  if (skill) return skill;
  const names = skills.map((each) => each.name);
  const hint = didYouMean(name, names, 'See "skilldocs extract --list".');
  throw new SkilldocsError(`The library has no skill "${name}".`, hint);
}
