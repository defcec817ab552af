import type { Entry } from '../../catalog/types.ts';
import type { Address } from '../address.ts';
import type { Install } from '../model.ts';
import type { Download } from './entries.ts';
import type { Marketplace } from './marketplace.ts';

// Only slugs and the checked site address go into a command, so nothing here needs quoting.

export function addSkillsCommand(address: Address): string {
  return `npx skills add ${address.absolute('').replace(/\/$/, '')}`;
}

export function pluginInstall(
  address: Address,
  label: string,
  plugin: string | undefined,
): Install[] {
  if (!plugin) return [];
  const add = `claude plugin marketplace add ${address.absolute('marketplace.json')}`;
  return [{ label, command: `${add} && claude plugin install ${plugin}` }];
}

export function installsOf(
  address: Address,
  entry: Entry,
  download: Download,
  marketplace: Marketplace,
): Install[] {
  const { kind, slug, plugins } = entry;
  const plugin = marketplace.plugins.get(plugins[0] ?? '');
  const withPlugin = pluginInstall(address, 'Whole plugin', plugin);
  if (!download.indexed) {
    const url = address.absolute(download.route);
    const command =
      kind === 'skill'
        ? `curl -fsSLO ${url} && mkdir -p .claude/skills && unzip ${slug}.zip -d .claude/skills/${slug}`
        : `curl -fsSL --create-dirs -o .claude/${kind}s/${slug}.md ${url}`;
    return [{ label: 'Claude Code', command }, ...withPlugin];
  }
  const add = `${addSkillsCommand(address)} --skill ${slug}`;
  const [asPlugin] = pluginInstall(address, 'Claude Code', marketplace.skills.get(entry));
  return [
    { label: 'Any agent', command: add },
    asPlugin ?? { label: 'Claude Code', command: `${add} --agent claude-code` },
    ...withPlugin,
  ];
}
