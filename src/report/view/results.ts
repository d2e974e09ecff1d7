import type { Evaluation } from '../../exposure/evaluate.js';
import type { Combination } from '../../exposure/simultaneous.js';
import { isJudged, type Standalone } from '../../exposure/standalone.js';
import { decibels, exact, milliwatts, rangeText, ratioText, roundedDown, roundedUp } from '../rounding.js';
import { CAUSE_LABELS, listText } from '../wording.js';
import { type Context, densityTexts, transmitterOf } from './context.js';
import { needsWorking } from './parameters.js';
import { type Column, type Content, NONE, type TableView, table, totalColumn } from './table.js';

/** The source report's input columns; where a table of parameters shows the working, its EIRP instead. */
export function inputColumns({ scenario, isLab }: Context): Column<Standalone>[] {
  const distance: Column<Standalone> = isLab
    ? { title: 'Distance', unit: 'cm', cell: ({ emission }) => exact(emission.distanceCm) }
    : { title: 'Separation Distance', unit: 'm', cell: ({ emission }) => exact(emission.distanceCm / 100, 2) };
  if (isLab || scenario.transmitters.some(needsWorking)) {
    return [distance, { title: 'Average EIRP', unit: 'mW', cell: ({ emission }) => milliwatts(emission.eirpMw) }];
  }
  return [
    distance,
    { title: 'Output Power', unit: 'dBm', cell: ({ emission }) => decibels(emission.declaredDbm) },
    { title: 'Antenna Gain', unit: 'dBi', cell: ({ emission }) => decibels(emission.gainDbi ?? 0) },
  ];
}

function ratioColumns(context: Context, evaluation: Evaluation): Column<Standalone>[] {
  const { unit } = evaluation.table;
  const label = context.isLab ? '' : `${context.labelOf(evaluation)} `;
  // A figure that proves nothing is not printed, lest it be taken for a pass.
  const figure = (result: Standalone, which: 0 | 1): string =>
    isJudged(result)
      ? densityTexts(context, evaluation, result.densityWm2, result.comparison.limit.value)[which]
      : NONE;
  return [
    ...context.naming.columns(transmitterOf),
    { title: 'Frequency', unit: 'MHz', cell: ({ emission }) => rangeText(emission.frequency) },
    ...inputColumns(context),
    { title: `${label}Power Density`, unit, cell: (result) => figure(result, 0) },
    { title: `${label}Limit`, unit, cell: (result) => figure(result, 1) },
    { title: 'Ratio', cell: (result) => (isJudged(result) ? ratioText(result.comparison.ratio) : NONE) },
  ];
}

function outcome(result: Standalone): Content {
  if (isJudged(result)) return result.comparison.ratio > 1 ? { text: 'Exceeds', style: 'fails' } : 'Pass';
  const detail = listText(result.causes.map((cause) => CAUSE_LABELS[cause]));
  return result.exempt ? { text: 'Exempt alone', detail } : { text: 'Needs evaluation', detail, style: 'fails' };
}

export function standaloneTable(
  context: Context,
  evaluation: Evaluation,
  results: Standalone[],
  caption: string,
): TableView {
  return table(caption, results, [
    ...ratioColumns(context, evaluation),
    { title: 'Result', style: 'prose', cell: outcome },
  ]);
}

/** One table for the worst case of each set. `captionOf` is given the radios, where there are several sets. */
export function combinationTables(
  context: Context,
  evaluation: Evaluation,
  captionOf: (about: string) => string,
): TableView[] {
  const one = (
    radios: string[],
    { members, ratio, marginDb, minDistanceCm }: Combination,
    isWhollyJudged: boolean,
  ): TableView => {
    const judgement =
      ratio > 1 ? 'The sum exceeds 1.' : isWhollyJudged ? 'The sum does not exceed 1.' : 'The sum is not complete.';
    const notes = [
      judgement,
      !isWhollyJudged && 'It leaves out what the calculation cannot judge.',
      `Margin ${roundedDown(marginDb, 2)}\u00a0dB; combined minimum distance ${roundedUp(minDistanceCm, 1)}\u00a0cm.`,
      context.scenario.transmitters.some(({ radio, id }) => radio !== id) && 'Each radio enters with its worst row.',
    ];
    const columns = [
      ...ratioColumns(context, evaluation),
      totalColumn<Standalone>('Sum of Ratios', undefined, members, ratioText(ratio), ratio > 1),
    ];
    const about = evaluation.sets.length > 1 ? listText(radios.map(context.naming.inProse), 8) : '';
    return table<Standalone>(captionOf(about), members, columns, notes.filter(Boolean).join(' '));
  };
  return evaluation.sets.flatMap(({ radios, combination, isWhollyJudged }) =>
    combination ? [one(radios, combination, isWhollyJudged)] : [],
  );
}

/** Margin, minimum distance and highest gain. Null where nothing can be judged. */
export function allowanceTable(
  { naming }: Context,
  { transmitters, sets }: Evaluation,
  caption: (about?: string) => string,
): TableView | null {
  const rows = transmitters.filter(isJudged);
  type Row = (typeof rows)[number];
  const down = (db: number | null): string => (db === null ? NONE : roundedDown(db, 2));
  const together = sets.length > 0;
  const hasGain = rows.some(({ emission }) => emission.gainDbi !== null);
  const hasCap = rows.some(({ allowance }) => allowance.capGainDbi !== null);
  const notes = [
    'Distances round up; margins and gains round down. A minimum distance below 20\u00a0cm does not allow use closer than 20\u00a0cm.',
    together &&
      'Each figure with the other radios on holds for a change to that one transmitter only; a dash means that the others leave no room, or cannot be judged.',
    hasCap && 'The highest gains respect the radiated power cap.',
  ];
  if (rows.length === 0) return null;
  return table<Row>(
    caption(),
    rows,
    [
      ...naming.columns<Row>(transmitterOf),
      { title: 'Margin, Alone', unit: 'dB', cell: ({ comparison }) => down(comparison.marginDb) },
      together && {
        title: 'Headroom, Others\u00a0On',
        unit: 'dB',
        cell: ({ allowance }) => down(allowance.headroomDb),
      },
      {
        title: 'Minimum Distance, Alone',
        unit: 'cm',
        cell: ({ comparison }) => roundedUp(comparison.minDistanceCm, 1),
      },
      hasCap && { title: 'Cap as EIRP', unit: 'dBm', cell: ({ allowance }) => down(allowance.capDbm) },
      hasCap && { title: 'Gain at the Cap', unit: 'dBi', cell: ({ allowance }) => down(allowance.capGainDbi) },
      hasGain && { title: 'Highest Gain, Alone', unit: 'dBi', cell: ({ allowance }) => down(allowance.maxGainDbi) },
      hasGain &&
        together && {
          title: 'Highest Gain, Others\u00a0On',
          unit: 'dBi',
          cell: ({ allowance }) => down(allowance.combinedGainDbi),
        },
    ],
    notes.filter(Boolean).join(' '),
  );
}
