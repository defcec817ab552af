import type { Table, TableCell, TableRow } from 'mdast';
import { endOf, plainText, startOf } from '../../../core/markdown/parse.ts';
import { tableRow } from '../../../core/markdown/write.ts';
import { applyEdits, type Edit } from '../../../core/text-edits.ts';
import type { DocPlan } from '../doc-plan.ts';
import { endOfLastLine } from '../layout/outline.ts';

export interface Cell {
  node: TableCell;
  /** Between its pipes. */
  start: number;
  end: number;
  /** As written, and where that begins. */
  source: string;
  offset: number;
  /** As a reader sees it. */
  text: string;
}

export interface Row {
  start: number;
  /** Before its line end. */
  end: number;
  cells: Cell[];
}

/** A Markdown table's layout, and edits that keep to it. */
export class Grid {
  readonly header: Row;
  readonly rows: Row[];
  readonly start: number;
  readonly end: number;
  readonly #plan: DocPlan;
  /** Each column's width, when a formatter has lined the table up. */
  readonly #widths: number[] | undefined;

  constructor(plan: DocPlan, node: Table) {
    const { text } = plan.document;
    const [header, ...rows] = node.children.map((row) => readRow(row, text)) as [Row, ...Row[]];
    this.#plan = plan;
    this.header = header;
    this.rows = rows;
    this.start = startOf(node);
    this.end = endOfLastLine(text, endOf(node));
    const widthsOf = ({ cells }: Row): number[] => cells.map(({ start, end }) => end - start);
    const aligned = rows.filter((row) => `${widthsOf(row)}` === `${widthsOf(header)}`);
    this.#widths = aligned.length > rows.length / 2 ? widthsOf(header) : undefined;
  }

  /** `edits` lie within the cell's own text. */
  editCell(cell: Cell, edits: readonly Edit[]): void {
    const { offset, source } = cell;
    const local = edits.map((edit) => ({
      ...edit,
      start: edit.start - offset,
      end: edit.end - offset,
    }));
    this.setCell(cell, applyEdits(source, local));
  }

  setCell(cell: Cell, markdown: string): void {
    const escaped = escapePipes(markdown);
    const { start, end, offset, source } = cell;
    if (source === '') {
      this.#plan.edit(start, end, `${` ${escaped}`.padEnd(end - start - 1)} `);
    } else if (this.#widths && offset + source.length < end) {
      this.#plan.edit(offset, end, `${escaped.padEnd(end - offset - 1)} `);
    } else this.#plan.edit(offset, offset + source.length, escaped);
  }

  remove(row: Row): void {
    this.#plan.edit(this.#endOfLineBefore(row), row.end, '');
  }

  /** At the end when there is no row to go `before`. */
  insert(cells: readonly string[], before?: Row): void {
    const { document } = this.#plan;
    const padded = cells.map((cell, index) =>
      escapePipes(cell).padEnd((this.#widths?.[index] ?? 2) - 2),
    );
    // In a quote or a list, a row begins as the line under the header does.
    const rule = document.line(document.positionAt(this.start).line + 1);
    const at = before ? this.#endOfLineBefore(before) : this.end;
    this.#plan.edit(at, at, `\n${/^[\s>]*/.exec(rule)?.[0]}${tableRow(padded)}`);
  }

  #endOfLineBefore({ start }: Row): number {
    const { document } = this.#plan;
    const line = document.positionAt(start).line - 1;
    return document.offsetAt({ line, column: document.line(line).length + 1 });
  }
}

export function escapePipes(markdown: string): string {
  return tableRow([markdown]).slice(2, -2);
}

function readRow(row: TableRow, text: string): Row {
  const cells = row.children.map((node): Cell => {
    const start = startOf(node) + Number(text[startOf(node)] === '|');
    const inner = text.slice(start, endOf(node)).replace(/(?<!\\)\|\s*$/, '');
    const offset = start + inner.length - inner.trimStart().length;
    const end = start + inner.length;
    return { node, start, end, offset, source: inner.trim(), text: plainText(node).trim() };
  });
  return { start: startOf(row), end: endOfLastLine(text, endOf(row)), cells };
}
