import { plural } from '../core/wording.ts';
import type { Assembly } from './assemble.ts';

/** What a build tells its user, the same through the CLI and through Astro's log. */
export function describeBuild({ counts, report, site, notices }: Assembly): string[] {
  const { skills, agents, commands } = counts;
  const { errors, warnings } = report.summary;
  const found = `${plural(errors, 'error')} and ${plural(warnings, 'warning')}`;
  return [
    skills + agents + commands === 0
      ? 'Found no skill, agent or command. Add one as skills/<name>/SKILL.md.'
      : `Found ${plural(skills, 'skill')}, ${plural(agents, 'agent')} and ${plural(commands, 'command')}.`,
    errors + warnings
      ? `The checks report ${found}; see the Health page, or run "skilldocs check".`
      : 'The checks report no problems.',
    ...notices,
    ...(report.notices ?? []),
    ...(site.origin ? [] : ['No site URL is set, so there is no sitemap.xml or marketplace.json.']),
  ];
}
