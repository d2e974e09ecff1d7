import { isPresent } from '../../collections.js';
import { escapeHtml, type Html, html } from '../template/engine.js';

export interface CellView {
  text: string | Html;
  /** A smaller second line. */
  detail: string | null;
  /** `label`, `number`, `prose`, `total` and `fails`, as style classes. */
  style: string;
  rowSpan: number | null;
  href: string | null;
}

export interface RowView {
  /** A title that spans the table, in place of cells. */
  heading: string | null;
  marked: boolean;
  cells: CellView[];
}

export interface TableView {
  caption: string | null;
  columns: { title: string; unit: string | null }[];
  rows: RowView[];
  /** Short enough to move to the next page as a whole. */
  keepWhole: boolean;
  note: string | null;
}

export type Content = string | Html | (Partial<CellView> & Pick<CellView, 'text'>);

export interface Column<Row> {
  title: string;
  unit?: string;
  style?: 'label' | 'prose';
  /** Null where a cell above spans this row. */
  cell(row: Row, index: number): Content | null;
}

/** Stands where a figure has no meaning. */
export const NONE = '–';

const MOST_ROWS_KEPT_WHOLE = 8;

function cellView(content: Content, style: string): CellView {
  const own = typeof content === 'string' || 'toHTML' in content ? { text: content } : content;
  return { detail: null, rowSpan: null, href: null, ...own, style: 'style' in own ? `${style} ${own.style}` : style };
}

export function rowViews<Row>(
  rows: Row[],
  columns: Column<Row>[],
  isMarked: (row: Row) => boolean = () => false,
): RowView[] {
  return rows.map((row, index) => ({
    heading: null,
    marked: isMarked(row),
    cells: columns.flatMap(({ cell, style }) => {
      const content = cell(row, index);
      return content === null ? [] : [cellView(content, style ?? 'number')];
    }),
  }));
}

export function table<Row>(
  caption: string | null,
  rows: Row[],
  wanted: (Column<Row> | false)[],
  note: string | null = null,
): TableView {
  const columns = wanted.filter(isPresent);
  return {
    caption,
    columns: columns.map(({ title, unit }) => ({ title, unit: unit ?? null })),
    rows: rowViews(rows, columns),
    keepWhole: rows.length <= MOST_ROWS_KEPT_WHOLE,
    note,
  };
}

/** One cell that spans all rows. */
export function totalColumn<Row>(
  title: string,
  unit: string | undefined,
  rows: Row[],
  text: string,
  fails: boolean,
): Column<Row> {
  const style = fails ? 'total fails' : 'total';
  return { title, unit, cell: (_, index) => (index === 0 ? { text, rowSpan: rows.length, style } : null) };
}

/** Sets the exponents of a limit formula. */
export function formulaHtml(text: string): Html {
  const raised = (_: string, exponent: string): string =>
    exponent === '2' ? '²' : `<sup>${exponent.replace('-', '−')}</sup>`;
  return html(escapeHtml(text).replace(/\^(-?[\d.]+)/g, raised));
}

export interface Field {
  label: string;
  value: string;
}

/** Leaves out what is absent. */
export function fields(values: Record<string, string | null | undefined>): Field[] {
  return Object.entries(values).flatMap(([label, value]) => (value ? [{ label, value }] : []));
}
