import { groupBy } from '../base/collections.js';
import type { Warning } from '../base/errors.js';
import { quoted } from '../base/suggest.js';
import { rowText } from './grid.js';
import type { Column, TableLayout } from './layout.js';

// What can be read, but may not mean what it says. Each of these would understate the exposure.

type Doubt = (layout: TableLayout, column: Column, meaning: string) => Warning | null;

const fractionsAsPercent: Doubt = ({ rows }, { index, unit, typed }, meaning) => {
  if (!/(^|\.)duty$/.test(meaning) || unit !== '%') return null;
  const figures = rows.map((row) => Number((row.cells[index]?.exact || '0').replace(',', '.')));
  if (!figures.every((figure) => figure <= 1) || !figures.some(Boolean)) return null;
  return {
    code: 'table-duty',
    message: `no value under ${quoted(typed)} is above 1, and they were read as percentages. If 1 means always on, write 100.`,
  };
};

/** A merged cell that was saved as CSV leaves such gaps. */
const gaps: Doubt = ({ rows }, { index, typed }, meaning) => {
  const empty = rows.filter(({ cells }) => !cells[index]?.shown).map(({ number }) => number);
  const fallback = { tolerance: '0 dB', distance: "the scenario's distance" }[meaning];
  if (!fallback || empty.length === 0 || empty.length === rows.length) return null;
  return {
    code: 'table-gap',
    message: `${quoted(typed)} is empty in row ${empty.slice(0, 10).join(', ')}, so ${fallback} holds there. If that is meant, write N/A.`,
  };
};

export function doubtsAbout(layout: TableLayout, meanings: Map<Column, string>, isVariants: boolean): Warning[] {
  // In a table of variants, an empty cell is the way to keep the base value.
  const doubts = isVariants ? [fractionsAsPercent] : [fractionsAsPercent, gaps];
  const powers = [...meanings].filter(([, meaning]) => /^(power|tune_up_power|eirp|erp)$/.test(meaning));
  const repeated = [...groupBy(powers, ([{ name, unit }]) => `${name} ${unit}`.toLowerCase()).values()].flatMap(
    ([, second]) => second?.[0].typed ?? [],
  );
  return [
    ...[...meanings].flatMap(([column, meaning]) => doubts.flatMap((doubt) => doubt(layout, column, meaning) ?? [])),
    ...repeated.map((typed) => ({
      code: 'table-repeat',
      message: `${quoted(typed)} stands more than once, and counts once. If these are chains, list them in one cell, as in "17; 18".`,
    })),
    ...layout.remarks.map((row) => ({
      code: 'table-remark',
      message: `row ${row.number}, ${quoted(rowText(row).split(' | ').find(Boolean) ?? '')}, was taken as a remark or a total, and left out.`,
    })),
  ].map(({ code, message }) => ({ code, message: `${layout.grid.file}: ${message}` }));
}
