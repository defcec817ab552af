import type { Rule } from '../rule.ts';

export const noteAsComponent: Rule = {
  id: 'note-as-component',
  severity: 'warning',
  why: "A `README.md`, `CLAUDE.md` or other note lies among a plugin's agents or commands, or in `.claude/commands/`. Claude Code loads every Markdown file there, and offers it as one of them.",
  check: ({ strays }) =>
    strays
      .filter((stray) => 'loadsAs' in stray)
      .map(({ path, loadsAs }) => ({
        file: path,
        message: `Claude Code loads this file as ${loadsAs === 'agent' ? 'an agent' : 'a command'}.`,
        hint: `Move it out of the folder of ${loadsAs}s, or give it a "name" and a "description" if it is one.`,
      })),
};
