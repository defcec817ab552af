import { filesUnder } from '../../catalog/bundle.ts';
import { slugRegistry } from '../../catalog/slugs.ts';
import type { Entry, Plugin } from '../../catalog/types.ts';
import { sha256 } from '../../core/digest.ts';
import { isPublishable } from '../../core/inputs/private-files.ts';
import { folderOf, isWithin, joinPath, relativePath } from '../../core/paths.ts';
import type { Publication } from '../publication.ts';
import { type ArchiveFile, zip } from './archive.ts';
import type { Download } from './entries.ts';
import { installDescription } from './installable.ts';

/** What to type after `claude plugin install`. Empty when the site has no known address. */
export interface Marketplace {
  plugins: Map<string, string>;
  skills: Map<Entry, string>;
}

/** Claude Code refuses a third-party marketplace whose name looks like its maker's. */
const RESERVED_NAME = /anthropic|claude|^agent-skills$/;
const MANIFEST_KEYS =
  'description version author homepage repository license keywords hooks mcpServers lspServers outputStyles'.split(
    ' ',
  );
/** What a plugin at the repo's root brings besides its components; the rest is the repo's own. */
const ROOT_PLUGIN_FILES = /^(hooks\/|scripts\/|bin\/|output-styles\/|\.(mcp|lsp)\.json$|LICENSE)/;

/** A marketplace added by URL cannot use relative sources, so each plugin becomes an archive. */
export async function publishMarketplace(
  publication: Publication,
  downloads: Map<Entry, Download>,
): Promise<Marketplace> {
  const { address, catalog, entries, output, slugify, title } = publication;
  const marketplace: Marketplace = { plugins: new Map(), skills: new Map() };
  if (!address.origin) return marketplace;
  const own = slugify(title);
  const name = RESERVED_NAME.test(own)
    ? `team-${sha256(Buffer.from(address.absolute(''))).slice(0, 8)}`
    : own;
  const claim = slugRegistry();
  const listings: object[] = [];
  const list = (slug: string, route: string, digest: string, fields: object): string => {
    const source = { source: 'archive', url: address.absolute(route), sha256: digest };
    listings.push({ name: slug, ...fields, source });
    return `${slug}@${name}`;
  };

  for (const plugin of catalog.plugins) {
    const members = [...downloads].filter(([entry]) => entry.plugins.includes(plugin.name));
    if (members.length === 0 || marketplace.plugins.has(plugin.name)) continue;
    const slug = claim(allowedName(slugify(plugin.name)), plugin.name);
    const archive = zip(await pluginFiles(publication, plugin, slug, members));
    const route = `downloads/plugins/${slug}.zip`;
    const { description, version, category } = plugin;
    output.set(route, archive);
    const id = list(slug, route, sha256(archive), { description, version, category });
    marketplace.plugins.set(plugin.name, id);
  }
  // An archive with SKILL.md at its root is a plugin of one skill.
  for (const entry of entries.filter(({ kind, plugins }) => kind === 'skill' && !plugins.length)) {
    const { route, sha256: digest } = downloads.get(entry) as Download;
    const fields = { description: installDescription(entry) };
    const slug = claim(allowedName(entry.slug), entry.path);
    marketplace.skills.set(entry, list(slug, route, digest, fields));
  }
  const owner = { name: catalog.marketplaces[0]?.owner ?? title };
  const metadata = { description: publication.description };
  const json = JSON.stringify({ name, owner, metadata, plugins: listings }, null, 2);
  output.set('marketplace.json', `${json}\n`);
  return marketplace;
}

/** One plugin that passes as Anthropic's own makes the whole marketplace invalid. */
function allowedName(slug: string): string {
  const unofficial = /claude|anthropic/.test(slug) ? slug.replaceAll('official', 'main') : slug;
  return unofficial.replace(/^(?=(claude|anthropics?|cc-plugin)(-|$))/, 'for-');
}

async function pluginFiles(
  publication: Publication,
  plugin: Plugin,
  slug: string,
  members: [Entry, Download][],
): Promise<ArchiveFile[]> {
  const { snapshot, catalog } = publication;
  const taken = new Set(catalog.components.flatMap(({ path, files }) => [path, ...files]));
  const inside = (path: string): string => relativePath(plugin.folder, path);
  const extras = filesUnder(snapshot, plugin.folder).filter(
    (path) =>
      !taken.has(path) &&
      isPublishable(snapshot, path) &&
      (plugin.folder === ''
        ? ROOT_PLUGIN_FILES.test(path)
        : !inside(path).startsWith('.claude-plugin/')),
  );
  const files: ArchiveFile[] = [...(await publication.read(extras))].map(([path, bytes]) => ({
    name: inside(path),
    bytes,
    executable: snapshot.entry(path)?.type === 'executable',
  }));

  // Components keep their place where Claude Code finds them there, so their links still hold.
  for (const [entry, download] of members) {
    const standard = joinPath(plugin.folder, `${entry.kind}s`) ?? '';
    const own = [entry, ...entry.copies].find(({ path }) => isWithin(path, standard));
    const fallback = `${entry.kind}s/${entry.slug}`;
    for (const file of download.files) {
      const folder = own ? inside(folderOf(own.path)) : fallback;
      const single = own ? inside(own.path) : `${fallback}.md`;
      files.push({ ...file, name: entry.kind === 'skill' ? `${folder}/${file.name}` : single });
    }
  }
  const kept = MANIFEST_KEYS.map((key) => [key, plugin.fields[key]]);
  const manifest = JSON.stringify({ name: slug, ...Object.fromEntries(kept) }, null, 2);
  return [...files, { name: '.claude-plugin/plugin.json', bytes: Buffer.from(`${manifest}\n`) }];
}
