import { bareName } from '../../../catalog/spawn-graph.ts';
import type { Kind } from '../../../catalog/types.ts';
import { nameOf } from '../../../core/paths.ts';
import type { Context } from '../context.ts';
import type { Member } from '../roster/member.ts';

/** What a name in a doc means today. */
export type NameStatus =
  /** Namesakes make it more than one. */
  | { is: 'present'; members: Member[] }
  | { is: 'renamed'; members: [Member]; label: string }
  /** `proven` by git, as opposed to by the form of the name. */
  | { is: 'gone'; members: []; label: string; proven: boolean }
  | { is: 'unknown'; members: [] };

const UNKNOWN: NameStatus = { is: 'unknown', members: [] };

/** `target` is the file that the name links to, if it does. */
export function statusOfName(
  { roster, past, followsNaming }: Context,
  kind: Kind,
  written: string,
  target?: string,
): NameStatus {
  const linked = roster.at(target ?? '');
  if (linked?.kind === kind) return { is: 'present', members: [linked] };
  // A skill is called with a slash too.
  const kinds: Kind[] = kind === 'command' ? ['command', 'skill'] : [kind];
  const byLink = past.ofPath(target ?? '');
  if (byLink?.successor) return { is: 'renamed', members: [byLink.successor], label: byLink.label };
  const members = kinds.map((each) => roster.named(each, written)).find((found) => found.length);
  if (members) return { is: 'present', members };
  if (kinds.some((each) => past.isUncatalogued(each, written))) return UNKNOWN;

  const fate = byLink ?? kinds.map((each) => past.ofName(each, written)).find(Boolean);
  if (fate?.successor) return { is: 'renamed', members: [fate.successor], label: fate.label };
  if (fate) {
    const label = byLink ? fate.label : labelAsWritten(written, fate.label);
    return { is: 'gone', members: [], label, proven: true };
  }
  // With no agent in sight they are more likely kept elsewhere than all deleted.
  const isAgentName =
    kind === 'agent' &&
    roster.hasAgents &&
    /^[\w./-]+$/.test(written) &&
    (/\.agent\.md$/i.test(written) || followsNaming(bareName(written)));
  return isAgentName ? { is: 'gone', members: [], label: written, proven: false } : UNKNOWN;
}

/** History may have the name under several suffixes, one for each client. Readers know the doc's. */
function labelAsWritten(written: string, known: string): string {
  if (written.startsWith('/')) return `/${bareName(written)}`;
  return bareName(written) === bareName(known) && !known.startsWith('/') ? nameOf(written) : known;
}
