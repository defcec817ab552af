import { endOf, startOf, walk } from '../../../core/markdown/parse.ts';
import { isPosixShell } from '../../../core/shell/languages.ts';
import type { Subject } from '../inspection.ts';
import { indexOfName } from '../places.ts';
import type { Problem, Rule } from '../rule.ts';
import { HANDLERS, RUNS_SKILL } from './cli-commands.ts';

export const addonCommandWiring: Rule = {
  id: 'addon-command-wiring',
  severity: 'error',
  why: 'In a repo with addons, a command in `src/extensions/commands/definitions.ts` has neither a handler in `allHandlers` nor a skill that runs it, so the CLI cannot run it.',
  check({ cliCommands, inventory: { locations } }) {
    const skills = new Set(locations.flatMap(({ kind, stem }) => (kind === 'skill' ? stem : [])));
    return cliCommands.flatMap(({ id, place, runsSkill, handler }): Problem[] => {
      const problem = (lack: string, hint: string): Problem[] => [
        { ...place, message: `The command "${id}" ${lack}.`, hint },
      ];
      if (runsSkill) {
        const hint = `Add skills/${id}/SKILL.md to an addon.`;
        return skills.has(id) ? [] : problem('is run by a skill that does not exist', hint);
      }
      if (handler === 'registered') return [];
      const hint = `Add one in ${HANDLERS}/, or set "executedViaSkillRunner: true".`;
      return handler === 'unregistered'
        ? problem('has a handler that is not registered', 'Add the handler to "allHandlers".')
        : problem('has no handler', hint);
    });
  },
};

export const addonCircularCall: Rule = {
  id: 'addon-circular-call',
  severity: 'error',
  why: 'A skill that runs a command (`executedViaSkillRunner: true`) calls `aiwg <that command>` in a shell block, which starts the skill again, for ever.',
  check: ({ subjects, inventory }) => {
    const runBySkill = new Set(
      inventory.cliCommands.filter(({ runsSkill }) => runsSkill).map(({ id }) => id),
    );
    return subjects
      .filter(
        ({ kind, stem, addon, document }) =>
          kind === 'skill' && (runBySkill.has(stem) || (addon && RUNS_SKILL.test(document.text))),
      )
      .flatMap(callsToItself);
  },
};

function callsToItself({ document, stem }: Subject): Problem[] {
  const problems: Problem[] = [];
  walk(document.tree, (node) => {
    if (node.type !== 'code' || !isPosixShell(node.lang)) return;
    const call = `aiwg ${stem}`;
    const script = document.text
      .slice(startOf(node), endOf(node))
      .replace(/(?<=^|\s)#.*/gm, (comment) => ' '.repeat(comment.length));
    const index = indexOfName(script, call);
    if (index < 0) return;
    problems.push({
      file: document,
      offset: startOf(node) + index,
      end: startOf(node) + index + call.length,
      message: `"${call}" runs this very skill, so the call is circular.`,
      hint: 'Have the skill do the work itself, with its tools or a script.',
    });
  });
  return problems;
}
