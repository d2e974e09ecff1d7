import { InputError, inputError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { type Origin, problemAt } from '../input/tree.js';

export interface Cell {
  /** As the user sees it: what a label should say. */
  shown: string;
  /** With every digit, whatever the cell's format hides: what a quantity should say. */
  exact: string;
  /** Why the cell holds no usable value. */
  fault?: string;
  /** The cell is a date. Typed into a quantity's column, it was a fraction or a range before Excel took it. */
  isDate?: boolean;
}

export interface GridRow {
  /** Counts from 1. */
  number: number;
  cells: Cell[];
}

/** One way to see a table file: a sheet of a workbook, or a text file split by one separator. */
export interface Grid {
  file: string;
  sheet: string | null;
  rows: GridRow[];
}

export const EMPTY_CELL: Cell = { shown: '', exact: '' };

export function textCell(text: string): Cell {
  const trimmed = text.replace(/^[\s\u200b]+/, '').trimEnd();
  return { shown: trimmed, exact: trimmed };
}

export function columnLetters(index: number): string {
  return (index >= 26 ? columnLetters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));
}

export function cellOrigin({ file, sheet }: Grid, row: GridRow, column: number, excerpt = rowText(row)): Origin {
  const cell = `${sheet === null ? '' : `sheet ${sheet}, `}row ${row.number}, column ${columnLetters(column)}`;
  return { file, line: row.number, column: column + 1, cell, excerpt };
}

export function rowText(row: GridRow): string {
  return row.cells.map(({ shown }) => shown.replace(/\s+/g, ' ')).join(' | ');
}

export function cellError(grid: Grid, row: GridRow, column: number, message: string): InputError {
  return new InputError([problemAt(cellOrigin(grid, row, column), null, message)]);
}

export function checkSize(file: string, rows: number, columns: number): void {
  const { tableRows, tableColumns, tableCells } = LIMITS;
  if (rows <= tableRows && columns <= tableColumns && rows * columns <= tableCells) return;
  const limits = `${tableRows} rows, ${tableColumns} columns or ${tableCells} cells`;
  throw inputError(`The table passes the limit of ${limits}. Keep only what the scenario needs.`, file);
}
