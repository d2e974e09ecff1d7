import type { Device } from '../../device/model.js';
import type { Assessment } from '../../exposure/assess.js';
import { regionAt } from '../../exposure/dish.js';
import type { Evaluation } from '../../exposure/evaluate.js';
import type { ExemptRange } from '../../exposure/exempt-range.js';
import { exemptRanges } from '../../exposure/exempt-range.js';
import { isInCoilField } from '../../exposure/loop.js';
import { exemptRangeResult } from '../../exposure/result.js';
import type { RadioSet } from '../../exposure/simultaneous.js';
import { hasMargin, isSettled } from '../../exposure/simultaneous.js';
import { isCalculated, isJudged, type Standalone } from '../../exposure/standalone.js';
import {
  against,
  exact,
  fixed,
  milliwatts,
  ratioText,
  readingTexts,
  roundedDown,
  roundedUp,
} from '../../report/rounding.js';
import { resultUnder, ruleIdsOf, type SummaryRow } from '../../report/summary/rows.js';
import { CAUSE_LABELS, listText, NEED_LABELS, READING_UNITS, readingName } from '../../report/wording.js';
import type { Outcome } from '../../rules/exemption.js';
import { W_M2_PER } from '../../rules/limit-table.js';
import { columns } from './columns.js';
import { exemptRangeLines, leastExemptLine } from './exempt-range.js';
import { harmless, styled, verdictText } from './terminal.js';

const NONE = '-';

function down(db: number | null): string {
  return db === null ? NONE : roundedDown(db, 2);
}

function ratioCell(ratio: number): string {
  return ratio > 1 ? styled(['bold', 'red'], `${ratioText(ratio)} !`) : `${ratioText(ratio)}  `;
}

function transmitterRows({ transmitters, table, sets }: Evaluation): string {
  const perUnit = W_M2_PER[table.unit];
  const rows = transmitters.map((result) => {
    const { emission, allowance } = result;
    const inputs = (mhz: number): string[] => [
      emission.transmitter.id,
      exact(mhz),
      exact(emission.distanceCm),
      emission.eirpMw === null ? NONE : milliwatts(emission.eirpMw),
    ];
    if (!isJudged(result))
      return [...inputs(emission.frequency.lowMhz), NONE, NONE, `${NONE}  `, NONE, NONE, NONE, NONE];
    const { limit, reading, ratio, marginDb, minDistanceCm } = result.comparison;
    const figures = isCalculated(result)
      ? against(result.densityWm2 / perUnit, result.comparison.limit.value / perUnit, perUnit === 1 ? 3 : 4)
      : [NONE, NONE];
    const room = [
      down(marginDb),
      minDistanceCm === null ? NONE : roundedUp(minDistanceCm, 1),
      down(allowance.maxGainDbi),
      down(allowance.headroomDb),
    ];
    return [
      ...inputs((limit ?? reading)?.frequencyMhz ?? 0),
      ...figures,
      ratioCell(ratio),
      ...room.map((text) => (isInCoilField(emission) ? NONE : text)),
    ];
  });
  const headings = [
    ['', 'Worst at', 'Dist.', 'EIRP', 'Density', 'Limit', 'Ratio  ', 'Margin', 'Min dist.', 'Max gain', 'Headroom'],
    ['', 'MHz', 'cm', 'mW', table.unit, table.unit, '', 'dB', 'cm', 'dBi', 'dB'],
  ];
  // Alone, the headroom is the margin.
  return columns(
    [...headings, ...rows].map((row) => (sets.length > 0 ? row : row.slice(0, -1))),
    'lrrrrrrrrrr',
    2,
  );
}

/** What a row's figures rest on, where that is not the far-field equation. */
function basisLines({ emission: { transmitter, distanceCm }, comparison, dish, loop }: Standalone): string[] {
  const { id, output } = transmitter;
  if (loop) return [`  ${id}, as a small loop: ${readingTexts(loop.field, loop.limit).join(' A/m against ')} A/m`];
  if (dish) {
    const [near, far, surface] = [dish.nearFieldEndM, dish.farFieldStartM, dish.surface].map((value) =>
      fixed(value, 2),
    );
    return [
      `  ${id} is judged in its ${regionAt(dish, distanceCm / 100)}. Near field to ${near} m, far field from ${far} m; ${surface} W/m² at the surface`,
    ];
  }
  if (output.kind !== 'evaluated' || !comparison?.reading) return [];
  const [value, limit] = readingTexts(comparison.reading.value, comparison.reading.limit);
  const unit = READING_UNITS[output.reading.quantity];
  return [
    `  ${id}: ${readingName(output.reading)} of ${value} ${unit} against ${limit} ${unit}, from ${harmless(output.source)}`,
  ];
}

function testLine({ test, reason, exempt, valueMw, threshold, rounded, remark }: Outcome): string {
  if (reason) return `    ${test.id}: does not apply, as ${reason}`;
  const numeric = rounded ? `, ${fixed(rounded.value, 1)} against ${fixed(rounded.limit, 1)}; before rounding` : '';
  return `    ${test.id}: ${exempt ? 'exempt' : 'not exempt'}${numeric}, ${milliwatts(valueMw ?? 1)} mW against ${milliwatts(threshold?.value ?? 1)} mW${remark ? ` (${remark})` : ''}`;
}

function unjudgedLines(result: Standalone, isOpen: boolean, range: ExemptRange | undefined): string[] {
  const needs = isOpen ? ` It needs ${listText(result.needs.map((need) => NEED_LABELS[need]))}.` : '';
  return [
    `  ${result.emission.transmitter.id} cannot be judged by calculation: ${listText(result.causes.map((cause) => CAUSE_LABELS[cause]))}.${needs}`,
    ...result.exemptions.map(testLine),
    ...(range ? exemptRangeLines(exemptRangeResult(range)).map((line) => `    ${line}`) : []),
  ];
}

function setTestLine({ test, reason, sum, exempt }: RadioSet['exemptions'][number]): string {
  if (reason) return `    ${test.id}: does not apply, as ${reason((id) => id)}`;
  const spacing = exempt && (sum ?? 0) > 1 ? ', with the antennas far enough apart' : '';
  return `    ${test.id}: ${exempt ? 'exempt' : 'not exempt'}, sum ${ratioText(sum ?? 0)}${spacing}`;
}

function evaluationText(evaluation: Evaluation, device: Device): string {
  const { rule, name, verdict, transmitters, combinations, sets, exempt } = evaluation;
  const ranges = exemptRanges(evaluation, device);
  const openRadios = new Set(sets.filter((set) => !isSettled(set)).flatMap(({ radios }) => radios));
  const together = combinations.map((combination) => {
    const { members, ratio, marginDb, minDistanceCm } = combination;
    const names = listText(
      members.map(({ emission }) => emission.transmitter.id),
      6,
    );
    const reach = minDistanceCm === null ? '' : `, minimum distance ${roundedUp(minDistanceCm, 1)} cm`;
    return `  Together, ${names}: sum ${ratioCell(ratio).trimEnd()}${hasMargin(combination) ? `, margin ${down(marginDb)} dB${reach}` : ''}`;
  });
  const setTests = sets
    .filter(({ isWhollyJudged, exemptions }) => !isWhollyJudged && exemptions.length > 0)
    .flatMap(({ radios, exemptions }) => [
      `  Exemption of ${listText(radios, 6)} together:`,
      ...exemptions.map(setTestLine),
    ]);
  return [
    `${styled('bold', rule.id)}: ${verdictText(verdict)}  ${styled('dim', name)}`,
    ...(rule.appliesTo ? [`  Applies to: ${rule.appliesTo}`] : []),
    transmitterRows(evaluation),
    ...transmitters.flatMap(basisLines),
    ...together,
    ...sets
      .filter(({ mayStimulate }) => mayStimulate)
      .map(
        ({ radios }) =>
          `  Unsquared, the fields of ${listText(radios, 6)} add up to more than the limit. They need a nerve stimulation assessment.`,
      ),
    ...transmitters
      .filter((result) => !isJudged(result))
      .flatMap((result) =>
        unjudgedLines(
          result,
          !result.exempt || openRadios.has(result.emission.transmitter.radio),
          ranges.rows.get(result.emission.transmitter.id),
        ),
      ),
    ...setTests,
    ...(sets.length > 0 ? leastExemptLine(ranges.leastDistanceCm) : []),
    ...(exempt && verdict === 'compliant' ? ['  Also exempt from routine evaluation.'] : []),
  ].join('\n');
}

export function assessmentText({ scenario, verdict, evaluations }: Assessment): string {
  const conditions = [
    `${scenario.exposure} exposure`,
    ...(scenario.reflection === 'none' ? [] : [`${scenario.reflection} reflection`]),
  ];
  const whatIf = scenario.whatIf.length > 0 ? `\nWhat-if: ${scenario.whatIf.join('; ')}` : '';
  const title = `${styled('bold', scenario.id)}: ${scenario.product.name} (${conditions.join(', ')})${whatIf}`;
  return [
    title,
    ...evaluations.map((evaluation) => evaluationText(evaluation, scenario)),
    `Verdict: ${verdictText(verdict)}`,
  ].join('\n\n');
}

/** One line per report, with its worst ratio under each rule set. */
export function overviewText(reports: (SummaryRow & { id: string })[]): string {
  const rules = ruleIdsOf(reports);
  const rows = reports.map((report) => {
    const ratios = rules.map((rule) => resultUnder(rule, report)?.ratio ?? null);
    const cells = ratios.map((ratio) => (ratio === null ? `${NONE}  ` : ratioCell(ratio)));
    return [report.id, ...cells, report.verdict ? verdictText(report.verdict) : NONE];
  });
  return columns([['Worst ratio', ...rules, 'Verdict'], ...rows], `l${'r'.repeat(rules.length)}l`, 1, '');
}
