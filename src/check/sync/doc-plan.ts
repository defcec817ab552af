import { suppressedIn } from '../../core/findings/suppressions.ts';
import type { Document } from '../../core/markdown/document.ts';
import { once } from '../../core/memo.ts';
import type { Edit } from '../../core/text-edits.ts';
import type { Note } from './changelog/note.ts';
import { Outline } from './layout/outline.ts';
import type { Member } from './roster/member.ts';
import type { SyncRule } from './rules.ts';
import { namesMentionedIn } from './words.ts';

/** Something that is out of step. Names in `message` are Markdown code spans. */
export interface Item {
  rule: SyncRule;
  file: string;
  line: number;
  column: number;
  /** The heading that it stands under, or will. */
  section?: string;
  reference: string;
  message: string;
}

/** What an edit does about a drift, and the rule that reports the drift. */
const RULE_BY_EFFECT = {
  'row added': 'sync-missing-row',
  'row removed': 'sync-stale-row',
  'row updated': 'sync-stale-row',
  'diagram drawn': 'sync-stale-diagram',
  'draft revised': 'sync-changelog',
} as const;
export type Effect = keyof typeof RULE_BY_EFFECT;

export interface Drift extends Item {
  effect: Effect;
}

export interface Remark extends Omit<Item, 'file' | 'line' | 'column'> {
  offset: number;
}

export function blockedFile(file: string, message: string): Item {
  return { rule: 'sync-blocked', file, line: 1, column: 1, reference: '', message };
}

/** Collects what one doc needs. Nothing is written here. */
export class DocPlan {
  readonly document: Document;
  readonly outline: Outline;
  readonly lineEnd: string;
  readonly edits: Edit[] = [];
  /** What the edits mend. */
  readonly drift: Drift[] = [];
  /** What they cannot. */
  readonly review: Item[] = [];
  /** What the edits tell about changes that were committed without a sync. */
  readonly notes: Note[] = [];
  /** Who has a row here once the edits are made. */
  readonly listed = new Set<Member>();
  /** Rows and diagrams that sync answers for, as opposed to people's own text. */
  readonly managed: { start: number; end: number }[] = [];
  readonly #words = once(() => namesMentionedIn(this.document.text));
  readonly #isSuppressed: ReturnType<typeof suppressedIn>;

  constructor(document: Document) {
    this.document = document;
    this.outline = new Outline(document);
    this.lineEnd = /\r\n?|\n/.exec(document.text)?.[0] ?? '\n';
    this.#isSuppressed = suppressedIn(document);
  }

  /** `text` has plain `\n` line ends. */
  edit(start: number, end: number, text: string): void {
    this.edits.push({ start, end, text: text.replaceAll('\n', this.lineEnd) });
  }

  addDrift(effect: Effect, remark: Omit<Remark, 'rule'>): void {
    this.drift.push({ ...this.#itemOf({ rule: RULE_BY_EFFECT[effect], ...remark }), effect });
  }

  /** Reports why the doc cannot be synced. */
  block(offset: number, reference: string, message: string): void {
    this.addReview({ rule: 'sync-blocked', offset, reference, message });
  }

  /** Whether the doc names `member` anywhere, in a row or not. */
  mentions({ kind, name, stem }: Member): boolean {
    const forms = kind === 'command' ? [`/${stem}`] : [stem, name];
    return forms.some((form) => this.#words().has(form));
  }

  addReview(remark: Remark): void {
    if (!this.ignores(remark.rule, remark.offset)) this.review.push(this.#itemOf(remark));
  }

  /** Whether an ignore comment tells sync to keep its hands off this place. */
  ignores(rule: SyncRule, offset: number): boolean {
    return this.#isSuppressed({ rule, line: this.document.positionAt(offset).line });
  }

  #itemOf({ offset, section, ...rest }: Remark): Item {
    return {
      ...rest,
      file: this.document.path,
      ...this.document.positionAt(offset),
      section: section ?? this.outline.trailAt(offset),
    };
  }
}
