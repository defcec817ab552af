import type { Plugin } from '../../../catalog/types.ts';
import { textOf } from '../../../catalog/values.ts';
import { groupBy } from '../../../core/collections.ts';
import { folderOf, inside, isWithin } from '../../../core/paths.ts';
import type { Subject } from '../inspection.ts';
import { atValue, shown } from '../places.ts';
import type { Rule } from '../rule.ts';

/** Up to here, searching the neighbours' text for the names beats parsing their YAML. */
const FEW = 20;

export const nameClash: Rule = {
  id: 'name-clash',
  severity: 'error',
  why: 'Two different skills or agents in one project or plugin have the same name, so a client loads only one of them.',
  async check({ subjects, everySubject, inventory }) {
    const named = subjects.filter(({ kind }) => kind !== 'command');
    if (named.length === 0) return [];
    const scopes = new Set(named.map(({ scope }) => scope));
    const names = named.map(loadedName);
    const mayClash = ({ stem, document }: Subject): boolean =>
      named.length > FEW || names.some((name) => stem === name || document.text.includes(name));
    const neighbours = (await everySubject()).filter(
      (other) => other.kind !== 'command' && scopes.has(other.scope) && mayClash(other),
    );
    const namesakes = groupBy(neighbours, identityOf);
    return named.flatMap((subject) => {
      const other = namesakes
        .get(identityOf(subject))
        ?.find(
          (each) =>
            each.document.text !== subject.document.text &&
            !shipApart(subject, each, inventory.plugins),
        );
      if (!other) return [];
      return {
        ...atValue(subject.document, 'name'),
        message: `${other.path} is named ${shown(loadedName(subject))} too, and only one of them loads.`,
        hint: 'Rename or remove one of them.',
      };
    });
  },
};

export const shadowedCommand: Rule = {
  id: 'shadowed-command',
  severity: 'warning',
  why: 'A command has the name of a skill in the same project or plugin. Claude Code gives both one `/name` and runs the skill, so the command is never reached.',
  check({ subjects, inventory }) {
    const skills = groupBy(
      inventory.locations.filter(({ kind }) => kind === 'skill'),
      ({ scope, stem }) => inside(scope, `commands/${stem}.md`),
    );
    return subjects.flatMap(({ path, client, document, stem }) => {
      const [skill] = skills.get(path) ?? [];
      if (!skill || client !== 'claude') return [];
      return {
        file: document,
        message: `${shown(`/${stem}`)} runs ${skill.path}, and not this command.`,
        hint: 'Rename the command, or merge it into the skill.',
      };
    });
  },
};

function loadedName({ document, stem }: Subject): string {
  return textOf(document.frontMatter.data.name) ?? stem;
}

function identityOf(subject: Subject): string {
  return [subject.kind, subject.scope, loadedName(subject)].join('\0');
}

/** Plugins that share one folder each list their own part of it. */
function shipApart(a: Subject, b: Subject, plugins: readonly Plugin[]): boolean {
  const [first = [], second = []] = [a, b].map(({ kind, path }) =>
    plugins.filter(
      ({ declared, folder }) =>
        folder === folderOf(path) || declared[kind].some((place) => isWithin(path, place)),
    ),
  );
  return first.length + second.length > 0 && !first.some((plugin) => second.includes(plugin));
}
