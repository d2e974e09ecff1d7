import type { Findings } from '../base/errors.js';
import { quoted } from '../base/suggest.js';
import { type MapNode, mapNode, type Node, problemAt, textNode, toLine } from '../input/tree.js';
import { AGREEMENT_DB, type Level } from '../quantity/level.js';
import { agreedCell, topDb, valuesOf } from './agreement.js';
import { chainTotals, measuringDistances } from './ambiguities.js';
import { cellReader } from './cell-values.js';
import { cellError, cellOrigin } from './grid.js';
import type { Column, TableLayout } from './layout.js';
import { isFrequencyUnit, type Meaning } from './transmitter-columns.js';

export const KEY_OF: Partial<Record<Meaning, string>> = {
  frequency_low: 'frequency',
  frequency_high: 'frequency',
  tune_up_power: 'power',
  net_gain: 'gain',
};

const LABELS = ['band', 'mode', 'antenna'];

type Cells = Map<Meaning, Node>;

/** "Band (GHz)" holds the frequency, where no other column does. */
export function settleMeanings(meanings: Map<Column, Meaning>): void {
  if ([...meanings.values()].some((meaning) => meaning.startsWith('frequency'))) return;
  for (const [column, meaning] of meanings)
    if (meaning === 'band' && isFrequencyUnit(column.unit)) meanings.set(column, 'frequency');
}

/** A maximum tune-up power beside a power must equal that power plus its tolerance. */
function foldTuneUp(cells: Cells, { problems, warnings }: Findings): void {
  const tuneUp = cells.get('tune_up_power');
  const power = cells.get('power');
  const tolerance = cells.get('tolerance');
  if (!tuneUp) return;
  cells.delete('tune_up_power');
  const toleranceDb = tolerance ? Number(valuesOf('tolerance', tolerance)?.[0] ?? 0) : 0;
  if (!power) {
    cells.set('power', tuneUp);
    const message = `${tuneUp.at.file}: the tolerance column was added to the tune-up power. If that power already includes it, remove the column.`;
    if (toleranceDb > 0 && !warnings.some((warning) => warning.message === message))
      warnings.push({ code: 'table-tolerance', message });
    return;
  }
  const nominal = valuesOf('power', power)?.[0] as Level | undefined;
  const stated = valuesOf('power', tuneUp)?.[0];
  const isSum =
    nominal &&
    stated &&
    power.kind === 'text' &&
    toleranceDb > 0 &&
    Math.abs(topDb(stated) - nominal.db - toleranceDb) <= AGREEMENT_DB;
  const kept = isSum ? power : agreedCell('power', power, tuneUp);
  if (kept) cells.set('power', kept);
  else {
    const message = `${quoted(toLine(tuneUp))} disagrees with the power ${quoted(toLine(power))} and its tolerance. Correct one, or ignore the column of measured power under "columns:".`;
    problems.push(problemAt(tuneUp.at, 'power', message));
  }
}

/** Turns the meanings that are not keys into keys. */
function fold(cells: Cells, findings: Findings, keep: (meaning: Meaning, node: Node) => void): void {
  const low = cells.get('frequency_low');
  const high = cells.get('frequency_high');
  const edge = low ?? high;
  if (low && high) keep('frequency', textNode(`${toLine(low)} – ${toLine(high)}`, low.at));
  else if (edge)
    findings.problems.push(problemAt(edge.at, 'frequency', 'This is one end of a range. Give the other end too.'));

  const netGain = cells.get('net_gain');
  const loss = cells.get('loss');
  if (netGain && loss && valuesOf('loss', loss)?.[0] !== 0) {
    const message =
      'This gain already has the cable loss taken off, so the loss would count twice. Ignore one of the columns under "columns:".';
    findings.problems.push(problemAt(netGain.at, 'gain', message));
  } else if (netGain) keep('gain', netGain);

  for (const meaning of ['frequency_low', 'frequency_high', 'net_gain'] as const) cells.delete(meaning);
  foldTuneUp(cells, findings);
}

export function transmitterRows(layout: TableLayout, meanings: Map<Column, Meaning>, findings: Findings): MapNode[] {
  const keys = new Set([...meanings.values()].map((meaning) => KEY_OF[meaning] ?? meaning));
  const missing = !keys.has('frequency')
    ? 'frequency'
    : !['power', 'eirp', 'erp', 'field'].some((key) => keys.has(key)) && 'power';
  if (missing) {
    const example = missing === 'power' ? 'Power (dBm)' : 'Frequency (MHz)';
    throw cellError(
      layout.grid,
      layout.header,
      0,
      `The table has no ${missing} column. Add one headed "${example}", or name yours under "columns:".`,
    );
  }

  const readCell = cellReader(layout, findings.problems);
  const rows = layout.rows.map((row) => {
    const cells: Cells = new Map();
    const keep = (meaning: Meaning, node: Node): void => {
      const earlier = cells.get(meaning);
      const key = KEY_OF[meaning] ?? meaning;
      const agreed = earlier ? agreedCell(key, earlier, node) : node;
      if (agreed) cells.set(meaning, agreed);
      else if (earlier && LABELS.includes(key))
        cells.set(meaning, textNode(`${toLine(earlier)}, ${toLine(node)}`, earlier.at));
      else if (earlier) {
        const message = `${quoted(toLine(node))} disagrees with ${quoted(toLine(earlier))} in ${earlier.at.cell}; both columns give the ${key}. Correct one, or ignore one under "columns:".`;
        findings.problems.push(problemAt(node.at, key, message));
      }
    };
    for (const [column, meaning] of meanings) {
      const node = readCell(row, column, KEY_OF[meaning] ?? meaning);
      const isBareBand = node && meaning === 'band' && column.unit && /\d$/.test(toLine(node));
      if (node) keep(meaning, isBareBand ? textNode(`${toLine(node)} ${column.unit}`, node.at) : node);
    }
    fold(cells, findings, keep);
    // A blank cell stays in the row as null, so that "this is missing" can point at it.
    const blanks = [...meanings].map(([{ index }, meaning]): [string, Node] => [
      KEY_OF[meaning] ?? meaning,
      textNode(null, cellOrigin(layout.grid, row, index, cells.values().next().value?.at.excerpt)),
    ]);
    return mapNode([...blanks, ...cells], cellOrigin(layout.grid, row, 0));
  });
  findings.problems.push(...chainTotals(layout, meanings), ...measuringDistances(rows, meanings));
  return rows;
}
