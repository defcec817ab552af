import {
  type DiagramEdge,
  type DiagramNode,
  nodeOf,
  spawnDiagram,
} from '../../catalog/spawn-diagram.ts';
import { connectedGroups } from '../../catalog/spawn-graph.ts';
import type { Entry } from '../../catalog/types.ts';
import { groupBy, unique } from '../../core/collections.ts';
import { memoize } from '../../core/memo.ts';
import { plural, shorten } from '../../core/wording.ts';
import { routeOf } from '../address.ts';
import type { GraphPage } from '../model.ts';
import { displayName, type Publication } from '../publication.ts';
import { paginate } from './paginate.ts';

const GROUPS_PER_PAGE = 20;
/** A larger group is drawn in parts: Mermaid's layout slows down, and nobody could read it. */
const MAX_EDGES = 150;

export interface Spawns {
  edges: DiagramEdge[];
  of(entry: Entry): { spawns: DiagramNode[]; spawnedBy: DiagramNode[] };
}

/** The spawn graph among published entries. A name that is nothing in the catalogue has no URL. */
export function spawnsOf({ catalog, address }: Publication): Spawns {
  const node = memoize(
    (entry: Entry): DiagramNode => ({
      ...nodeOf(entry),
      label: displayName(entry),
      url: address.url(routeOf(entry)),
    }),
  );
  const stranger = memoize(
    (name: string): DiagramNode => ({ key: `?${name}`, label: shorten(name, 60), kind: 'unknown' }),
  );
  const unknown = catalog.graph.unknown.filter(({ entry }) => entry.listed);
  const edges = [
    ...catalog.graph.edges
      .filter(({ from, to }) => from.listed && to.listed)
      .map(({ from, to }) => ({ from: node(from), to: node(to) })),
    ...unknown
      .filter(({ field }) => field !== 'spawned_by')
      .map(({ entry, name }) => ({ from: node(entry), to: stranger(name) })),
  ];
  // "manual" or a sentence says something on the agent's page, but is no node for a diagram.
  const remarks = unknown
    .filter(({ field }) => field === 'spawned_by')
    .map(({ entry, name }) => ({ from: stranger(name), to: node(entry) }));
  const outgoing = groupBy(edges, ({ from }) => from);
  const incoming = groupBy([...edges, ...remarks], ({ to }) => to);
  return {
    edges,
    of: (entry) => ({
      spawns: (outgoing.get(node(entry)) ?? []).map(({ to }) => to),
      spawnedBy: (incoming.get(node(entry)) ?? []).map(({ from }) => from),
    }),
  };
}

export function graphPages({ address }: Publication, { edges }: Spawns): GraphPage[] {
  const groups = connectedGroups(edges).flatMap((group) =>
    paginate(address, '', group, MAX_EDGES).map(({ items, pager }) =>
      describeGroup(items, pager.total > 1 ? ` (${pager.current} of ${pager.total})` : ''),
    ),
  );
  return paginate(address, 'graph/', groups, GROUPS_PER_PAGE).map(({ route, items, pager }) => ({
    view: 'graph',
    route,
    title: 'Spawn graph',
    description: groups.length
      ? `Which commands and agents start which: ${plural(edges.length, 'link')} in ${plural(groups.length, 'group')}.`
      : 'Which commands and agents start which.',
    groups: items,
    pager,
  }));
}

function describeGroup(edges: DiagramEdge[], part: string): GraphPage['groups'][number] {
  const bySource = [...groupBy(edges, ({ from }) => from)].sort(
    ([, a], [, b]) => b.length - a.length,
  );
  const spawned = new Set(edges.map(({ to }) => to));
  const sources = bySource.map(([from]) => from);
  const roots = sources.filter((from) => !spawned.has(from));
  const named = (roots.length ? roots : sources).map(({ label }) => label);
  const nodes = groupBy(unique([...sources, ...spawned]), ({ kind }) => kind);
  return {
    title:
      named.slice(0, 2).join(', ') +
      (named.length > 2 ? ` and ${named.length - 2} more` : '') +
      part,
    summary: [...nodes]
      .map(([kind, { length }]) =>
        kind === 'unknown' ? `${length} not found` : plural(length, kind),
      )
      .join(', '),
    diagram: spawnDiagram(edges),
    edges: bySource.map(([from, group]) => ({ from, to: group.map(({ to }) => to) })),
  };
}
