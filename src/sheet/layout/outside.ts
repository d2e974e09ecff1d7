import { unique } from '../../base/collections.js';
import type { Problem, Warning } from '../../base/errors.js';
import { InputError, inputError } from '../../base/errors.js';
import { quoted } from '../../base/suggest.js';
import { problemAt, toLine } from '../../input/tree.js';
import type { ReadLine } from '../audit/choose.js';
import { isConfirmed, placed } from '../audit/findings.js';
import { unaccounted } from '../columns/account.js';
import { isLevel } from '../columns/kind.js';
import type { GridRow } from '../grid.js';
import { cellError, cellOrigin, isFigure, rowText } from '../grid.js';
import type { SheetLayout } from './blocks.js';
import { detailsIn } from './details.js';
import type { Statement } from './statements.js';
import { statementsIn } from './statements.js';

// What stands outside the tables, or in place of one.

const NEEDED = 'a header row with "Frequency (MHz)", "Power (dBm)" and "Gain (dBi)"';

export function noTable(layouts: SheetLayout[], file: string): InputError {
  const [aside] = layouts.flatMap(({ asides }) => asides);
  const { grid } = layouts.find((layout) => layout.grid.rows.length > 0) ?? {};
  if (!grid?.rows[0]) return inputError(`The table is empty. It needs ${NEEDED}.`, file);
  if (!aside?.header[0]) return cellError(grid, grid.rows[0], 0, `No header row was found. The table needs ${NEEDED}.`);
  const { problems } = unaccounted(aside, true);
  const message =
    aside.lines.length === 0
      ? 'There are no transmitters under this header. Add at least one.'
      : 'The table has no power column. Add one headed "Power (dBm)", or name yours under "columns:".';
  return problems.length > 0 ? new InputError(problems) : cellError(aside.grid, aside.header[0], 0, message);
}

/** Figures outside every table may be a transmitter that would drop out of the sums. */
export function strayProblems({ grid, texts, strays, tables }: SheetLayout): Problem[] {
  const inputs = tables.flatMap(({ columns }) => columns.filter(({ kind }) => isLevel(kind) || kind === 'frequency'));
  const isRowOfFigures = (row: GridRow): boolean =>
    detailsIn(row).length === 0 &&
    statementsIn(grid, row).length === 0 &&
    unique(inputs.map(({ index }) => row.cells[index]).filter((cell) => cell && isFigure(cell))).length >= 2;
  const refuse = (row: GridRow, message: string): Problem => problemAt(cellOrigin(grid, row, 0), null, message);
  return [
    ...texts
      .filter(isRowOfFigures)
      .map((row) =>
        refuse(row, 'This looks like a row of another table, with no header above it. Put every row under a header.'),
      ),
    ...strays.map((row) =>
      refuse(
        row,
        `${quoted(rowText(row).replace(/( \| *)+$/, ''))} may be a transmitter whose figures are missing. Give them, or begin the row with "Note:".`,
      ),
    ),
  ];
}

/** A remark that gives an input, where neither a column nor the results account for it. */
export function unusedRemarks(statements: Statement[], lines: ReadLine[]): Warning[] {
  if (lines.every(isConfirmed)) return [];
  const nodes = lines.flatMap(({ row }) => row.entries.map(([, node]) => node));
  const isUsed = ({ key, text, at }: Statement): boolean =>
    key === 'distance' ||
    key === 'array_gain' ||
    nodes.some((node) => node.at === at || toLine(node).replace(' ', '') === text.replace(' ', ''));
  return statements
    .filter((statement) => !isUsed(statement))
    .map(({ key, text, at }) => ({
      code: 'table-remark',
      message: placed(
        at,
        `The ${key} of ${text} in this remark was not used. If the table's figures lack it, give it a column.`,
      ),
    }));
}
