import type { Device } from '../device/model.js';
import { ratioOf, toDb } from '../device/units.js';
import { type Outcome, outcomeOf } from '../rules/exemption.js';
import { tableOf } from '../rules/index.js';
import type { LimitPiece } from '../rules/limit-table.js';
import type { RuleSet } from '../rules/rule-set.js';
import { type Lowest, lowestIn } from '../rules/span.js';
import type { Emission } from './emission.js';
import { densityWm2, MOBILE_DISTANCE_CM } from './far-field.js';

export type Cause = 'closer-than-20-cm' | 'below-10-mhz' | 'outside-table';
export type Need = 'SAR' | 'nerve stimulation' | 'measurement';

export interface Comparison {
  limit: Lowest<LimitPiece>;
  ratio: number;
  marginDb: number;
  minDistanceCm: number;
}

/** One transmitter, alone, under one rule set. */
export interface Standalone {
  emission: Emission;
  densityWm2: number;
  /** Null where the rule has no power density limit for the whole range. */
  comparison: Comparison | null;
  /** Why the calculation cannot judge it; empty where it can. */
  causes: Cause[];
  /** What would judge it instead. */
  needs: Need[];
  exemptions: Outcome[];
  exempt: boolean;
}

export type Judged = Standalone & { comparison: Comparison };

const SAR_FROM_MHZ = 0.1;

export function isJudged<Result extends Standalone>(result: Result): result is Result & Judged {
  return result.causes.length === 0 && result.comparison !== null;
}

export function marginDbOf(ratio: number): number {
  return ratio === 1 ? 0 : -toDb(ratio);
}

function obstacles(
  { frequency, distanceCm }: Emission,
  rule: RuleSet,
  hasLimit: boolean,
): Pick<Standalone, 'causes' | 'needs'> {
  const isClose = distanceCm < MOBILE_DISTANCE_CM;
  const stimulates = frequency.lowMhz < (rule.nerveStimulationBelowMhz ?? 0);
  const causes: Cause[] = [];
  if (isClose) causes.push('closer-than-20-cm');
  if (!hasLimit) causes.push(stimulates ? 'below-10-mhz' : 'outside-table');

  const needs: Need[] = [];
  if (isClose && frequency.lowMhz <= rule.sarUpToMhz && frequency.highMhz >= SAR_FROM_MHZ) needs.push('SAR');
  if (stimulates) needs.push('nerve stimulation');
  if (isClose ? frequency.highMhz > rule.sarUpToMhz || needs.length === 0 : !hasLimit) needs.push('measurement');
  return { causes, needs };
}

export function evaluateAlone(emission: Emission, rule: RuleSet, { exposure, reflection }: Device): Standalone {
  const density = densityWm2(emission.eirpMw, emission.distanceCm, reflection);
  const limit = lowestIn(tableOf(rule, exposure).pieces, emission.frequency);
  const ratio = limit ? ratioOf(density, limit.value) : 0;
  const exemptions = rule.exemptions.map((test) => outcomeOf(test, emission));
  return {
    emission,
    densityWm2: density,
    comparison: limit && {
      limit,
      ratio,
      marginDb: marginDbOf(ratio),
      minDistanceCm: emission.distanceCm * Math.sqrt(ratio),
    },
    ...obstacles(emission, rule, limit !== null),
    exemptions,
    exempt: exemptions.some(({ exempt }) => exempt),
  };
}
