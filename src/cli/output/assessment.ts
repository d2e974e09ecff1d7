import type { Assessment } from '../../exposure/assess.js';
import type { Evaluation } from '../../exposure/evaluate.js';
import type { RadioSet } from '../../exposure/simultaneous.js';
import { isJudged, type Standalone } from '../../exposure/standalone.js';
import { against, exact, milliwatts, ratioText, roundedDown, roundedUp } from '../../report/rounding.js';
import { resultUnder, ruleIdsOf, type SummaryRow } from '../../report/summary/rows.js';
import { CAUSE_LABELS, listText, NEED_LABELS } from '../../report/wording.js';
import { W_M2_PER } from '../../rules/limit-table.js';
import { columns } from './columns.js';
import { styled, verdictText } from './terminal.js';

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
    const { emission, densityWm2, allowance } = result;
    const inputs = (mhz: number): string[] => [
      emission.transmitter.id,
      exact(mhz),
      exact(emission.distanceCm),
      milliwatts(emission.eirpMw),
    ];
    if (!isJudged(result))
      return [...inputs(emission.frequency.lowMhz), NONE, NONE, `${NONE}  `, NONE, NONE, NONE, NONE];
    const { limit, ratio, marginDb, minDistanceCm } = result.comparison;
    return [
      ...inputs(limit.frequencyMhz),
      ...against(densityWm2 / perUnit, limit.value / perUnit, perUnit === 1 ? 3 : 4),
      ratioCell(ratio),
      down(marginDb),
      roundedUp(minDistanceCm, 1),
      down(allowance.maxGainDbi),
      down(allowance.headroomDb),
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

function unjudgedLines(result: Standalone, isOpen: boolean): string[] {
  const needs = isOpen ? ` It needs ${listText(result.needs.map((need) => NEED_LABELS[need]))}.` : '';
  const tests = result.exemptions.map(({ test, reason, exempt, valueMw, threshold }) => {
    const working = `${exempt ? 'exempt' : 'not exempt'}, ${milliwatts(valueMw ?? 1)} mW against ${milliwatts(threshold?.value ?? 1)} mW`;
    return `    ${test.id}: ${reason ? `does not apply, as ${reason}` : working}`;
  });
  return [
    `  ${result.emission.transmitter.id} cannot be judged by calculation: ${listText(result.causes.map((cause) => CAUSE_LABELS[cause]))}.${needs}`,
    ...tests,
  ];
}

function setTestLine({ test, reason, sum, exempt }: RadioSet['exemptions'][number]): string {
  if (reason) return `    ${test.id}: does not apply, as ${reason((id) => id)}`;
  const spacing = exempt && (sum ?? 0) > 1 ? ', with the antennas far enough apart' : '';
  return `    ${test.id}: ${exempt ? 'exempt' : 'not exempt'}, sum ${ratioText(sum ?? 0)}${spacing}`;
}

function evaluationText(evaluation: Evaluation): string {
  const { rule, verdict, transmitters, combinations, sets, exempt } = evaluation;
  const together = combinations.map(({ members, ratio, marginDb, minDistanceCm }) => {
    const names = listText(
      members.map(({ emission }) => emission.transmitter.id),
      6,
    );
    return `  Together, ${names}: sum ${ratioCell(ratio).trimEnd()}, margin ${down(marginDb)} dB, minimum distance ${roundedUp(minDistanceCm, 1)} cm`;
  });
  const setTests = sets
    .filter(({ isWhollyJudged, exemptions }) => !isWhollyJudged && exemptions.length > 0)
    .flatMap(({ radios, exemptions }) => [
      `  Exemption of ${listText(radios, 6)} together:`,
      ...exemptions.map(setTestLine),
    ]);
  return [
    `${styled('bold', rule.id)}: ${verdictText(verdict)}  ${styled('dim', rule.name)}`,
    transmitterRows(evaluation),
    ...together,
    ...transmitters
      .filter((result) => !isJudged(result))
      .flatMap((result) => unjudgedLines(result, verdict !== 'exempt')),
    ...setTests,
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
  return [title, ...evaluations.map(evaluationText), `Verdict: ${verdictText(verdict)}`].join('\n\n');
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
