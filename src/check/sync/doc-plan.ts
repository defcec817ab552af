import type { Finding } from '../../core/findings/finding.ts';
import { suppressedIn } from '../../core/findings/suppressions.ts';
import type { Document } from '../../core/markdown/document.ts';
import type { Edit } from '../../core/repo/edits.ts';
import type { Note } from './changelog/note.ts';
import { Outline } from './layout/outline.ts';
import type { Member } from './roster/member.ts';
import type { SyncRule } from './rules.ts';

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

export interface Remark extends Omit<Item, 'file' | 'line' | 'column'> {
  offset: number;
}

/** Collects what one doc needs. Nothing is written here. */
export class DocPlan {
  readonly document: Document;
  readonly outline: Outline;
  readonly lineEnd: string;
  readonly edits: Edit[] = [];
  /** What the edits mend. */
  readonly drift: Item[] = [];
  /** What they cannot. */
  readonly review: Item[] = [];
  /** What the edits tell about changes that were committed without a sync. */
  readonly notes: Note[] = [];
  /** Who has a row here once the edits are made. */
  readonly listed = new Set<Member>();
  /** Rows and diagrams that sync answers for, as opposed to people's own text. */
  readonly managed: { start: number; end: number }[] = [];
  readonly #isSuppressed: (finding: Finding) => boolean;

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

  addDrift(remark: Remark): void {
    this.drift.push(this.#itemOf(remark));
  }

  addReview(remark: Remark): void {
    if (!this.ignores(remark.rule, remark.offset)) this.review.push(this.#itemOf(remark));
  }

  /** Whether an ignore comment tells sync to keep its hands off this place. */
  ignores(rule: SyncRule, offset: number): boolean {
    const { path: file } = this.document;
    const position = this.document.positionAt(offset);
    return this.#isSuppressed({ rule, file, ...position, severity: 'error', message: '' });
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
