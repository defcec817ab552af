import { inside } from '../../../core/paths.ts';
import { recordOf } from '../../../core/values.ts';
import { atJson, shown } from '../places.ts';
import type { Rule } from '../rule.ts';

/** MCP and LSP servers are not among them: the client lets an entry name those. */
const COMPONENT_KEYS = ['skills', 'agents', 'commands', 'hooks', 'outputStyles', 'themes'];

export const conflictingManifests: Rule = {
  id: 'conflicting-manifests',
  severity: 'error',
  why: 'A marketplace entry with `"strict": false` lists components of a plugin that has its own `plugin.json`. Claude Code does not load the plugin, whatever that file lists.',
  check: ({ declarations, snapshot }) =>
    declarations
      .filter(({ manifest }) => manifest.kind === 'marketplace' && manifest.isClaude)
      .flatMap(({ manifest, at, fields, folder }) => {
        if (fields.strict !== false || folder === undefined) return [];
        const own = inside(folder, '.claude-plugin/plugin.json');
        const keys = COMPONENT_KEYS.filter((key) => fields[key] !== undefined);
        if ('themes' in recordOf(fields.experimental)) keys.push('experimental.themes');
        if (keys.length === 0 || !snapshot.isFile(snapshot.followed(own))) return [];
        return {
          ...atJson(manifest.document, [...at, 'strict']),
          message: `This entry is not strict and sets ${keys.map(shown).join(', ')}, but the plugin has its own plugin.json, so Claude Code does not load it.`,
          hint: `Remove "strict": false, or list the components in ${own} alone.`,
        };
      }),
};
