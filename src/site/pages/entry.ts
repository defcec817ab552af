import { estimateTokenCount } from 'tokenx';
import type { Entry } from '../../catalog/types.ts';
import type { Finding } from '../../core/findings/finding.ts';
import { nameOf } from '../../core/paths.ts';
import { plural } from '../../core/wording.ts';
import { routeOf } from '../address.ts';
import { type BundledFile, formatSize } from '../bundled-files.ts';
import type { Download } from '../downloads/entries.ts';
import { installsOf } from '../downloads/install-commands.ts';
import type { Marketplace } from '../downloads/marketplace.ts';
import { isExtracted } from '../extracted.ts';
import type { LinkResolver } from '../link-resolver.ts';
import type { EntryPage, Link, Rendered } from '../model.ts';
import { displayName, type Publication } from '../publication.ts';
import { KIND_TITLES } from './browse.ts';
import type { Spawns } from './graph.ts';
import type { Groupings } from './groupings.ts';
import { byFile } from './health.ts';

/** What is worked out once for the whole catalogue, and shown on each entry's page. */
export interface EntryContext {
  publication: Publication;
  links: LinkResolver;
  groupings: Groupings;
  spawns: Spawns;
  marketplace: Marketplace;
  downloads: Map<Entry, Download>;
  related: Map<Entry, Entry[]>;
  findings: Map<string, Finding[]>;
}

export function entryPage(
  context: EntryContext,
  entry: Entry,
  bundle: readonly BundledFile[],
  body: Rendered,
): EntryPage {
  const { publication, groupings } = context;
  const { address, card } = publication;
  const { kind } = entry;
  const download = context.downloads.get(entry) as Download;
  const findings = [entry.path, ...entry.files].flatMap((path) => context.findings.get(path) ?? []);
  return {
    view: 'entry',
    route: routeOf(entry),
    title: displayName(entry),
    description: entry.description,
    crumbs: [address.link(KIND_TITLES[kind], `${kind}s/`), ...groupings.category.linksOf(entry)],
    kind,
    body,
    usage:
      entry.argumentHint && `/${kind === 'skill' ? entry.slug : entry.stem} ${entry.argumentHint}`,
    installs: installsOf(address, entry, download, context.marketplace),
    download: {
      label: kind === 'skill' ? 'Download zip' : 'Download',
      url: address.url(download.route),
      name: nameOf(download.route),
    },
    facts: factsOf(context, entry, bundle).filter(({ values }) => values.length > 0),
    tags: groupings.tag.linksOf(entry),
    triggers: entry.triggers,
    files: bundle.map(({ name, route, bytes }) => ({
      ...address.link(name, route),
      size: formatSize(bytes.length),
    })),
    ...context.spawns.of(entry),
    related: (context.related.get(entry) ?? []).map(card),
    findings: byFile(publication, context.links, findings),
  };
}

function factsOf(
  { publication, groupings }: EntryContext,
  entry: Entry,
  bundle: readonly BundledFile[],
): EntryPage['facts'] {
  const { address, forge, card, lastChange } = publication;
  const plain = (...labels: (string | undefined)[]): Link[] =>
    labels.flatMap((label) => (label ? [{ label }] : []));
  const source = ({ path }: { path: string }): Link => ({ label: path, url: forge?.file(path) });
  const tokens = (count: number): Link[] => plain(`~${plural(count, 'token')}`);
  const commit = lastChange(entry);
  const listed = estimateTokenCount(`${entry.name} ${entry.description}`);
  return [
    { term: 'Version', values: plain(entry.version) },
    { term: 'Licence', values: plain(entry.license) },
    { term: 'Model', values: plain(entry.model) },
    { term: 'Token cost', values: tokens(card(entry).tokens) },
    { term: 'While only listed', values: tokens(listed) },
    {
      term: 'Last change',
      values: commit ? [{ label: commit.date, url: forge?.commit(commit.commit) }] : [],
    },
    { term: 'Plugin', values: groupings.plugin.linksOf(entry) },
    { term: 'Platforms', values: plain(...entry.platforms) },
    { term: 'Tools', values: plain(...entry.tools), code: true },
    {
      term: 'Evidence',
      values: bundle
        .filter(({ name }) => name === 'references/evidence.md')
        .map(({ route }) => address.link('Sources and lines', route)),
    },
    { term: 'Source', values: isExtracted(entry.path) ? [] : [source(entry)], code: true },
    { term: 'Identical copies', values: entry.copies.map(source), code: true },
  ];
}
