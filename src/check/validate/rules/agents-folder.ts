import { atJson, shown } from '../places.ts';
import { declarationsIn, pathsIn } from '../plugin-paths.ts';
import type { Rule } from '../rule.ts';

export const agentsFolder: Rule = {
  id: 'agents-folder',
  severity: 'warning',
  why: "A plugin's `agents` names a folder. Some guides show that, but many versions of Claude Code take only `.md` files there, and refuse the whole plugin.",
  check: ({ manifests, snapshot }) =>
    manifests
      .filter(({ isClaude }) => isClaude)
      .flatMap((manifest) =>
        declarationsIn(manifest, snapshot)
          .flatMap(pathsIn)
          .filter(({ key, written }) => key === 'agents' && !written.endsWith('.md'))
          .map(({ at, written }) => ({
            ...atJson(manifest.document, at),
            message: `${shown(written)} is no .md file, so Claude Code may refuse the plugin.`,
            hint: 'List each file, or drop "agents" and keep them in agents/.',
          })),
      ),
};
