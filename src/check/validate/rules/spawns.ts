import { bareName } from '../../../catalog/spawn-graph.ts';
import type { UnknownSpawn } from '../../../catalog/types.ts';
import { nearest } from '../../../core/wording.ts';
import type { Inspection } from '../inspection.ts';
import { isAbsent } from '../partial-clone.ts';
import { atItem, shown } from '../places.ts';
import type { Problem, Rule } from '../rule.ts';

const SPAWN_KEY = /\b(spawns|spawned_by|agents)["']?:/;
const NAME = /^[\p{L}\p{N}_@/:.-]+$/u;
/** The agents that come with Claude Code, and ways of saying "nobody". */
const NEEDS_NO_FILE =
  /^(general-purpose|explore|plan|bash|statusline-setup|claude-code-guide|none|n\/a|any|all|self|true|false|\d+)$/i;

export const unknownSpawn: Rule = {
  id: 'unknown-spawn',
  severity: 'error',
  why: '`spawns` names an agent that the repo does not have, so that step of the workflow fails. Built-in agents and those of outside plugins (`plugin:agent`) are left alone.',
  check: (inspection) => report(inspection, ({ field }) => field === 'spawns'),
};

export const unknownAgent: Rule = {
  id: 'unknown-agent',
  severity: 'warning',
  why: '`agents` or `spawned_by` names something that the repo does not have, so the spawn graph loses that edge.',
  check: (inspection) =>
    report(inspection, ({ field, name, entry }) =>
      // On a skill, `agents` lists clients; and "manual" or "cron" is a way of starting, not a name.
      field === 'agents' ? entry.kind !== 'skill' : field === 'spawned_by' && /[-/.]/.test(name),
    ),
};

async function report(
  { repo, snapshot, subjects: selected, isNamed, everySubject, inventory }: Inspection,
  isWanted: (spawn: UnknownSpawn) => boolean,
): Promise<Problem[]> {
  const subjects = await everySubject();
  // An agent that cannot be read may go by any name.
  const { locations } = inventory;
  if (locations.some(({ kind, path }) => kind === 'agent' && isAbsent(snapshot, path))) return [];
  // Removing one agent breaks others, so a change is judged against every spawner.
  const spawners = new Set((isNamed ? selected : subjects).map(({ document }) => document));
  const hasGraph = [...spawners].some((document) =>
    SPAWN_KEY.test(document.text.slice(0, document.bodyStart)),
  );
  if (!hasGraph) return [];
  const { catalogOf } = await import('../../../catalog/catalog.ts');
  const { graph } = await catalogOf(repo, snapshot);
  const stems = new Set(locations.map(({ stem }) => stem));
  const isOutside = (name: string): boolean => {
    const plugin = /^\/?([^:]+):/.exec(name)?.[1];
    return plugin !== undefined && !inventory.plugins.some((each) => each.name === plugin);
  };
  return graph.unknown
    .filter((spawn) => isWanted(spawn) && NAME.test(spawn.name))
    .filter(
      ({ name }) => !NEEDS_NO_FILE.test(name) && !isOutside(name) && !stems.has(bareName(name)),
    )
    .flatMap(({ entry, field, name }) => {
      const guess = nearest(bareName(name), stems);
      return [entry, ...entry.copies]
        .filter(({ document }) => spawners.has(document))
        .map(({ document }) => ({
          ...atItem(document, field, name),
          message: `"${field}" names ${shown(name)}, which is not in this repo.`,
          hint: guess ? `Did you mean "${guess}"?` : 'Add it, or take it off the list.',
        }));
    });
}
