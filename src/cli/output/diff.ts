import type { EvaluationDiff, ReportDiff, Standing } from '../../change/compare.js';
import type { Verdict } from '../../exposure/verdict.js';
import { fixed, ratioText, roundedDown } from '../../report/rounding.js';
import { shortened } from '../../report/wording.js';
import { columns } from './columns.js';
import { exemptRangeLines, leastExemptLine } from './exempt-range.js';
import { styled, verdictText } from './terminal.js';

function verdicts(old: Verdict | null | undefined, current: Verdict | null | undefined): string {
  return `${old ? verdictText(old) : '-'} -> ${current ? verdictText(current) : '-'}`;
}

function standingRow({ rule, old, new: current }: EvaluationDiff): string[] {
  const both = (text: (standing: Standing) => string | null): string =>
    [old, current].map((standing) => (standing && text(standing)) ?? '-').join(' -> ');
  return [
    rule,
    both(({ ratio }) => (ratio === null ? null : ratioText(ratio))),
    both(({ margin_db, in_coil_field: isOfCoil }) =>
      margin_db === null || isOfCoil ? null : roundedDown(margin_db, 2),
    ),
    verdicts(old?.verdict, current?.verdict),
  ];
}

function adviceLines({ rule, headroom, remedy }: EvaluationDiff): string[] {
  if (!remedy) {
    const left = headroom.flatMap(({ transmitter, headroom_db, in_coil_field }) =>
      headroom_db === null || in_coil_field ? [] : [`${transmitter} ${roundedDown(headroom_db, 2)} dB`],
    );
    return left.length > 0 ? [`  Headroom left under ${rule}: ${left.join(', ')}`] : [];
  }
  const ways = [
    ...remedy.highest_power.map(
      ({ transmitter, key, level, unit, change_db, chains }) =>
        `highest ${key} for ${transmitter}: ${fixed(level, 2)} ${unit}${chains > 1 ? ` for all ${chains} chains together` : ''} (${fixed(change_db, 2)} dB)`,
    ),
    ...(remedy.least_distance_cm === null ? [] : [`least distance: ${fixed(remedy.least_distance_cm, 1)} cm`]),
  ];
  if (ways.length === 0) return [`  No headroom under ${rule}; neither one lower power nor more distance passes.`];
  return [
    `  No headroom under ${rule}. To pass, ${ways.length > 1 ? 'any one of these is enough' : 'this is enough'}:`,
    ...ways.map((way) => `    ${way}`),
  ];
}

function rangeLines({ rule, exempt_range: range }: EvaluationDiff): string[] {
  const lines =
    range?.transmitters.flatMap((own) => exemptRangeLines(own).map((line) => `    ${own.transmitter}: ${line}`)) ?? [];
  if (!range || lines.length === 0) return [];
  return [
    `  Exemption under ${rule}:`,
    ...lines,
    ...(range.transmitters.length > 1 ? leastExemptLine(range.min_distance_cm) : []),
  ];
}

export function diffText({
  id,
  status,
  verdict,
  changes,
  added_transmitters,
  removed_transmitters,
  evaluations,
}: ReportDiff): string {
  const title = `${styled('bold', id)}: ${verdicts(verdict.old, verdict.new)}${status === 'changed' ? '' : ` (${status})`}`;
  const value = (text: string | null): string => (text === null ? '(none)' : shortened(text.replace(/\s+/g, ' '), 60));
  return [
    title,
    ...added_transmitters.map((transmitter) => `  Added transmitter ${transmitter}`),
    ...removed_transmitters.map((transmitter) => `  Removed transmitter ${transmitter}`),
    ...(changes.length > 0
      ? [
          columns(
            changes.map(({ path, from, to }) => [path, `${value(from)} -> ${value(to)}`]),
            'll',
            0,
          ),
        ]
      : []),
    '',
    columns([['Rule set', 'Worst ratio', 'Margin (dB)', 'Verdict'], ...evaluations.map(standingRow)], 'llll'),
    '',
    ...evaluations.flatMap((evaluation) => [...adviceLines(evaluation), ...rangeLines(evaluation)]),
  ]
    .join('\n')
    .trimEnd();
}
