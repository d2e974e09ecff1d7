import type { FrequencyRange } from '../../device/units.js';
import { exact, rangeText } from '../../report/rounding.js';
import type { ThresholdGrid } from '../../rules/exemption.js';
import type { LimitRow, LimitTable } from '../../rules/limit-table.js';
import type { RuleSet } from '../../rules/rule-set.js';
import type { SarLimits } from '../../rules/sar.js';
import { lowestIn } from '../../rules/span.js';
import { columns } from './columns.js';
import { styled } from './terminal.js';

export function ruleListText(rules: RuleSet[]): string {
  const rows = rules.map(({ id, alias = '', name, supersededBy }) => [
    id,
    alias,
    name + (supersededBy ? `; superseded by ${supersededBy}` : ''),
  ]);
  return columns([['Id', 'Alias', 'Edition'], ...rows], 'lll', 1, '');
}

function tableText({ title, unit, rows }: LimitTable): string {
  const all: [heading: string, cell: (row: LimitRow) => string | undefined][] = [
    ['f (MHz)', (row) => row.span.text],
    ['E (V/m)', (row) => row.electric?.text],
    ['H (A/m)', (row) => row.magnetic?.text],
    ['B (µT)', (row) => row.fluxDensity],
    [`S (${unit})`, (row) => row.densityText],
    ['Averaging (min)', (row) => row.averaging],
  ];
  const used = all.filter(([, cell]) => rows.some(cell));
  const lines = [used.map(([heading]) => heading), ...rows.map((row) => used.map(([, cell]) => cell(row) || '-'))];
  return `${title.replace('\n', ': ')}\n${columns(lines, 'llllll')}`;
}

function gridText({ distances, rows }: ThresholdGrid): string {
  const lines = rows.map(({ frequency, cells }) => [
    frequency,
    ...cells.map(({ mw, isConfirmed }) => `${mw}${isConfirmed ? ' ' : '?'}`),
  ]);
  return `\n${columns([['MHz \\ mm', ...distances.map((mm) => `${mm} `)], ...lines], `l${'r'.repeat(distances.length)}`)}\n  In mW. A ? marks a cell that is recalled, and was not checked against the original.`;
}

function sarText({ citation, limits }: SarLimits): string {
  const rows = Object.entries(limits).flatMap(([tier, byBody]) =>
    Object.entries(byBody).map(([body, { wKg, grams }]) => [tier, body, `${wKg} W/kg over ${grams} g`]),
  );
  return `Local SAR limits (${citation})\n${columns(rows, 'lll', 0)}`;
}

export function ruleText({
  id,
  name,
  dates,
  appliesTo,
  sar,
  supersededBy,
  tables,
  exemptions,
  groupExemptions,
  provenance,
  unconfirmed,
}: RuleSet): string {
  const tests = exemptions.map(({ id: test, citation, compares, table, grid }) => {
    const rows = table
      ? `\n${columns([['f (MHz)', table.heading], ...table.rows.map(({ span, text }) => [span.text, text])], 'll')}`
      : '';
    return `Exemption ${test} (${citation}) compares ${compares}${rows}${grid ? gridText(grid) : ''}`;
  });
  return [
    `${styled('bold', id)}: ${name}\n${dates}${supersededBy ? `; superseded by ${supersededBy}` : ''}`,
    ...(appliesTo ? [`Applies to: ${appliesTo}`] : []),
    ...Object.values(tables).map(tableText),
    ...(sar ? [sarText(sar)] : []),
    ...tests,
    ...groupExemptions.map(({ id: test, citation }) => `Exemption ${test} (${citation}) covers radios on together`),
    `Checked against: ${provenance}\nUnconfirmed:\n${unconfirmed.map((point) => `  - ${point}`).join('\n')}`,
  ].join('\n\n');
}

export function limitsAtText(rules: RuleSet[], range: FrequencyRange): string {
  const digits = (value: number): string => exact(Number(value.toPrecision(5)));
  const rows = rules.flatMap(({ id, tables }) =>
    (['general', 'occupational'] as const).flatMap((tier) => {
      const table = tables[tier];
      const limit = table && lowestIn(table.pieces, range);
      if (!limit) return table ? [[id, tier, '-', '-', '-', 'no power density limit here']] : [];
      return [
        [
          id,
          tier,
          digits(limit.value),
          digits(limit.value / 10),
          exact(limit.frequencyMhz),
          limit.piece.fromFields ? 'the lower of E²/377 and 377·H²' : '',
        ],
      ];
    }),
  );
  return `Power density limit at ${rangeText(range)} MHz\n${columns([['Rule set', 'Tier', 'W/m²', 'mW/cm²', 'Lowest at (MHz)', ''], ...rows], 'llrrrl')}`;
}
