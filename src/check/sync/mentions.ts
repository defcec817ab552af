import { bareName } from '../../catalog/spawn-graph.ts';
import { groupBy } from '../../core/collections.ts';
import { codeSpan } from '../../core/markdown/write.ts';
import { plural } from '../../core/wording.ts';
import { withinNodes } from '../validate/places.ts';
import type { Context } from './context.ts';
import { statusOfName } from './discovery/name-status.ts';
import type { DocPlan } from './doc-plan.ts';
import { holds } from './layout/outline.ts';

/** An agent's file, a `/command`, or a name with a hyphen: a single word is too often just a word. */
const NAME =
  /(?<![\w.*}-])\w[\w-]*\.agent\.md|(?<=^|[\s`"'(])\/\w[\w-]*(?![\w/-]|\.\w)|(?<![\w./*}-])\w+(?:-\w+)+(?![\w/*-]|\.\w)/gm;
const SAYS_SO = /\b(removed|deleted|deprecated|replace[ds]|renamed|formerly|retired|archived)\b/i;

/** Reports names of what is gone in prose and hand-drawn diagrams, which sync never rewrites. */
export function reviewMentions(plan: DocPlan, context: Context): void {
  const { document } = plan;
  const isSectionDoc = context.sections.some(({ doc }) => doc === document.path);
  const isCode = withinNodes(document, ({ type }) => type === 'code' || type === 'inlineCode');
  const mentions = [...document.text.matchAll(NAME)].flatMap(({ 0: written, index: offset }) => {
    const kind = written.startsWith('/') ? 'command' : 'agent';
    const status = statusOfName(context, kind, written);
    if (status.is === 'present' || status.is === 'unknown') return [];
    // Without proof from git, only a section's own doc is trusted not to be giving an example.
    const isLikely =
      isSectionDoc && written.endsWith('.md') && context.followsNaming(bareName(written));
    if (status.is === 'gone' && !status.proven && !isLikely) return [];
    // The name lives on as a command or a skill.
    const isBare = kind === 'agent' && !written.endsWith('.md');
    if (isBare && statusOfName(context, 'command', written).is === 'present') return [];
    if (isBare && isEverydayCompound(written, isCode(offset))) return [];
    const isSpokenFor =
      plan.managed.some((range) => holds(range, offset)) ||
      plan.ignores('sync-stale-mention', offset) ||
      SAYS_SO.test(document.line(document.positionAt(offset).line));
    return isSpokenFor ? [] : [{ written, offset, status }];
  });
  const byName = groupBy(mentions, ({ written }) => written.replace(/\.agent\.md$/, ''));
  for (const [{ written, offset, status }, ...others] of byName.values()) {
    const fate = status.members[0] ? `is now ${codeSpan(status.members[0].label)}` : 'is gone';
    const elsewhere = others.length ? ` and in ${plural(others.length, 'other place')}` : '';
    const message = `${codeSpan(written)} ${fate}, but is still named here${elsewhere}.`;
    plan.addReview({ rule: 'sync-stale-mention', offset, reference: written, message });
  }
}

/** "A code-review step" speaks of no agent, even where one had that name. */
function isEverydayCompound(written: string, isCode: boolean): boolean {
  return written !== written.toLowerCase() || (!isCode && written.split('-').length === 2);
}
