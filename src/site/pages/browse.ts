import { type Entry, KINDS, type Kind } from '../../catalog/types.ts';
import { compareText } from '../../core/collections.ts';
import { capitalize } from '../../core/prose/text.ts';
import { plural } from '../../core/wording.ts';
import type { Address } from '../address.ts';
import { addSkillsCommand, pluginInstall } from '../downloads/install-commands.ts';
import type { Marketplace } from '../downloads/marketplace.ts';
import type { Card, Facet, FacetsPage, HomePage, ListPage } from '../model.ts';
import type { Publication } from '../publication.ts';
import type { Grouping, Groupings } from './groupings.ts';
import { paginate } from './paginate.ts';

const CARDS_PER_PAGE = 48;
const FACETS_PER_PAGE = 180;
const ON_HOME = { cards: 6, facets: 12 };

export const KIND_TITLES: Record<Kind, string> = {
  skill: 'Skills',
  agent: 'Agents',
  command: 'Commands',
};

export function kindsIn({ entries }: Publication): { kind: Kind; members: Entry[] }[] {
  const all = KINDS.map((kind) => ({
    kind,
    members: entries.filter((each) => each.kind === kind),
  }));
  return all.filter(({ members }) => members.length > 0);
}

export function totalOf({ link }: Address, noun: string, count: number, route: string): Facet {
  return { ...link(count === 1 ? noun : `${noun}s`, route), count };
}

/** `others` are totals of what is no entry. */
export function homePage(
  publication: Publication,
  groupings: Groupings,
  others: Facet[],
): HomePage {
  const { address, entries, title, description, card, lastChange } = publication;
  const { link } = address;
  const kinds = kindsIn(publication);
  const browsable = Object.values(groupings).filter(({ groups }) => groups.length > 1);
  const newestFirst = (members: Entry[]): Entry[] =>
    members
      .map((entry) => ({ entry, time: lastChange(entry)?.time ?? 0 }))
      .sort((a, b) => b.time - a.time)
      .map(({ entry }) => entry);
  const offered = {
    kind: kinds.length > 0,
    category: groupings.category.groups.length > 1,
    tag: groupings.tag.groups.length > 0,
    plugin: groupings.plugin.groups.length > 0,
    platform: entries.some(({ platforms }) => platforms.length),
  };
  const totals = kinds.map(({ kind, members }) =>
    totalOf(address, kind, members.length, `${kind}s/`),
  );
  const hasSkills = kinds[0]?.kind === 'skill';
  return {
    view: 'home',
    route: '',
    title,
    description,
    install: hasSkills ? { label: 'Install', command: addSkillsCommand(address) } : undefined,
    totals: [...totals, ...others],
    groups: browsable.map(({ title, route, groups }) => ({
      title,
      all: link(`All ${plural(groups.length, '', title.toLowerCase())}`, route),
      facets: groups.slice(0, ON_HOME.facets),
    })),
    shelves: kinds.map(({ kind, members }) => ({
      title: KIND_TITLES[kind],
      all: link(
        members.length > 1 ? `All ${plural(members.length, kind)}` : 'See all',
        `${kind}s/`,
      ),
      cards: newestFirst(members)
        .slice(0, ON_HOME.cards * (kinds.length === 1 ? 2 : 1))
        .map(card),
    })),
    filters: Object.entries(offered).flatMap(([name, isOffered]) =>
      isOffered ? { name, label: capitalize(name) } : [],
    ),
  };
}

export function kindPages(publication: Publication): ListPage[] {
  return kindsIn(publication).flatMap(({ kind, members }) =>
    listPages(publication, members, {
      route: `${kind}s/`,
      title: KIND_TITLES[kind],
      description: `${plural(members.length, kind)}, by name.`,
      installs: [],
    }),
  );
}

export function groupingPages(
  publication: Publication,
  { name, title, route, groups }: Grouping,
  marketplace: Marketplace,
): (FacetsPage | ListPage)[] {
  const { address } = publication;
  if (groups.length === 0) return [];
  const indexes = paginate(address, route, groups, FACETS_PER_PAGE).map(
    ({ route, items, pager }): FacetsPage => ({
      view: 'facets',
      route,
      title,
      description: `${plural(groups.length, name, title.toLowerCase())}, the largest first.`,
      facets: items,
      pager,
    }),
  );
  const lists = groups.flatMap(({ route: own, label, note, entries }) => {
    const plugin = name === 'plugin' ? marketplace.plugins.get(label) : undefined;
    const counts = kindsIn({ ...publication, entries }).map(({ kind, members }) =>
      plural(members.length, kind),
    );
    return own === undefined
      ? []
      : listPages(publication, entries, {
          route: own,
          title: label,
          description: note ?? `${counts.join(', ')}.`,
          crumbs: [address.link(title, route)],
          installs: pluginInstall(address, 'Claude Code', plugin),
        });
  });
  return [...indexes, ...lists];
}

function listPages(
  { address, card }: Publication,
  entries: readonly Entry[],
  page: Omit<ListPage, 'view' | 'cards' | 'pager'>,
): ListPage[] {
  const ordered = entries.toSorted(
    (a, b) => KINDS.indexOf(a.kind) - KINDS.indexOf(b.kind) || compareText(a.slug, b.slug),
  );
  return cardPages(address, ordered.map(card), page);
}

export function cardPages(
  address: Address,
  cards: readonly Card[],
  page: Omit<ListPage, 'view' | 'cards' | 'pager'>,
): ListPage[] {
  return paginate(address, page.route, cards, CARDS_PER_PAGE).map(({ route, items, pager }) => ({
    ...page,
    view: 'list',
    route,
    cards: items,
    pager,
  }));
}
