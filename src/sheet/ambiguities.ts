import type { Problem } from '../base/errors.js';
import { quoted } from '../base/suggest.js';
import { type MapNode, nodeAt, problemAt } from '../input/tree.js';
import { valuesOf } from './agreement.js';
import { cellOrigin } from './grid.js';
import { type Column, isBlank, type TableLayout } from './layout.js';
import { ONE_CELL_PER_ROW } from './preamble.js';
import type { Meaning } from './transmitter-columns.js';

// Transmitter tables that have two readings, of which ours would be the kinder one.

/** A total with a frequency adds up one transmitter's chains, and its rows may not be summed without it. */
export function chainTotals({ grid, remarks }: TableLayout, meanings: Map<Column, Meaning>): Problem[] {
  const frequency = [...meanings].find(([, meaning]) => meaning.startsWith('frequency'))?.[0];
  if (!frequency) return [];
  const message = `This total has a frequency, so the rows above it may be chains of one transmitter. ${ONE_CELL_PER_ROW}`;
  return remarks
    .filter(({ cells }) => {
      const cell = cells[frequency.index];
      return cell && !isBlank(cell.shown) && cell !== cells.find(({ shown }) => shown !== '');
    })
    .map((row) => problemAt(cellOrigin(grid, row, frequency.index), null, message));
}

/** Beside a field strength, a plain "Distance" is often that of the test site. */
export function measuringDistances(rows: MapNode[], meanings: Map<Column, Meaning>): Problem[] {
  const columns = [...meanings].filter(([, meaning]) => meaning === 'distance').map(([column]) => column);
  const [column] = columns;
  if (!column || columns.some(({ name }) => /sep|exposure/i.test(name))) return [];
  const isMeasuredThere = (row: MapNode): boolean => {
    const [field, distanceCm] = ['field', 'distance'].map((key) => {
      const node = nodeAt(row, [key]);
      return node && valuesOf(key, node)?.[0];
    });
    return field !== undefined && (field as { distanceCm: number }).distanceCm === distanceCm;
  };
  const message = `${quoted(column.typed)} holds the distance at which the field strength was measured. If people also stay that far away, head it "Separation distance"; if not, ignore it under "columns:".`;
  return rows.some(isMeasuredThere) ? [problemAt(column.at, 'distance', message)] : [];
}
