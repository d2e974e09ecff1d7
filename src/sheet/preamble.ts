import type { Warning } from '../base/errors.js';
import { quoted } from '../base/suggest.js';
import { cellError, type GridRow, rowText } from './grid.js';
import { headerScore, type Recognise, type TableLayout } from './layout.js';

// What stands above the header is left out, so it must not be anything that bears on the result.

const FIGURE = /^[+\-−]?\d[\d.,\s]*(?:[-–~±]\s*[\d.,]+\s*)?(?:db[mwid]?|m?w|[kmg]hz)?$/i;
const CHAIN = /\b(chain|ant(enna)?|port)\.? ?[\dab]\b|\bper (chain|antenna|port)\b/i;
const INPUT = /distance|separation|tolerance|tune-?up|duty|gain|loss/i;
const WITH_UNIT = /\d\s*(db[mid]?|[cm]?m|%)(?!\p{L})/iu;

export const ONE_CELL_PER_ROW =
  'Give the total power and the directional gain, or list the chains in one cell, as in "17; 18", with a mimo column.';

function isFilled({ cells }: GridRow): boolean {
  return cells.some(({ shown }) => shown !== '');
}

export function checkPreamble({ grid, header, columns }: TableLayout, recognise: Recognise): Warning[] {
  const above = grid.rows.slice(0, grid.rows.indexOf(header)).filter(isFilled);
  const understood = columns.filter((column) => recognise(column, column.typed));
  for (const [index, row] of above.entries()) {
    const headings = { ...row, cells: row.cells.filter(({ shown }) => !shown.endsWith(':')) };
    const isHeaderWithRows = headerScore(headings, recognise) >= 2 && index < above.length - 1;
    const figures = new Set(
      understood.map((column) => row.cells[column.index]).filter((cell) => FIGURE.test(cell?.exact.slice(0, 40) ?? '')),
    );
    if (isHeaderWithRows || figures.size >= 2) {
      throw cellError(
        grid,
        row,
        0,
        `This looks like another table, above the header in row ${header.number}. Put all rows under one header.`,
      );
    }
  }

  const groups = above.at(-1);
  const chain =
    groups?.cells.findIndex((cell, index) => CHAIN.test(cell.shown) && (index > 0 || /^per /i.test(cell.shown))) ?? -1;
  // A title that is merged across the whole table also covers the first column.
  if (groups && chain >= 0 && (chain === 0 || groups.cells[chain] !== groups.cells[0])) {
    throw cellError(
      grid,
      groups,
      chain,
      `The columns below are for single chains, which would count as one. ${ONE_CELL_PER_ROW}`,
    );
  }
  const split = understood.find(
    ({ index, unit }, at) =>
      header.cells[index] === header.cells[index - 1] &&
      unit !== null &&
      unit === understood[at - 1]?.unit &&
      /^(db[mw]|m?w)$/i.test(unit),
  );
  if (split)
    throw cellError(
      grid,
      header,
      split.index,
      `This heading covers several columns, which would count as one. ${ONE_CELL_PER_ROW}`,
    );

  return above
    .filter((row) => INPUT.test(rowText(row)) && WITH_UNIT.test(rowText(row)))
    .map((row) => ({
      code: 'table-remark',
      message: `${grid.file}: row ${row.number}, ${quoted(rowText(row))}, stands above the header and was left out. If it is an input, give it a column or put it in the scenario.`,
    }));
}
