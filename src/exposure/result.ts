import type { Warning } from '../base/errors.js';
import type { Tier } from '../device/units.js';
import type { Outcome } from '../rules/exemption.js';
import type { Assessment } from './assess.js';
import type { Evaluation } from './evaluate.js';
import type { RadioSet } from './simultaneous.js';
import { isJudged, type Need } from './standalone.js';
import type { Verdict } from './verdict.js';

// This is the public JSON result. Fields may be added, but never renamed or removed.

export const RESULT_FORMAT = 1;

export interface ExemptionResult {
  test: string;
  applies: boolean;
  value_mw: number | null;
  threshold_mw: number | null;
  exempt: boolean;
  /** Where the threshold is lowest. */
  frequency_mhz: number | null;
  /** Why the test does not apply. */
  reason: string | null;
}

export interface TransmitterResult {
  id: string;
  radio: string;
  /** False where the calculation cannot judge it; its ratio then proves nothing. */
  judged: boolean;
  needs: Need[];
  frequency_mhz: number;
  distance_cm: number;
  conducted_mw: number | null;
  gain_dbi: number | null;
  eirp_mw: number;
  erp_mw: number;
  density_w_m2: number;
  limit_w_m2: number | null;
  ratio: number | null;
  margin_db: number | null;
  min_distance_cm: number | null;
  max_gain_dbi: number | null;
  max_gain_combined_dbi: number | null;
  max_gain_cap_dbi: number | null;
  headroom_db: number | null;
  exemptions: ExemptionResult[];
}

export interface CombinationResult {
  transmitters: string[];
  ratio: number;
  margin_db: number;
  min_distance_cm: number;
}

export interface SetExemptionResult {
  radios: string[];
  test: string;
  applies: boolean;
  sum: number | null;
  exempt: boolean;
  reason: string | null;
  /** `test` is null for a term that is an evaluated ratio. */
  terms: { transmitter: string; test: string | null; fraction: number }[];
}

export interface EvaluationResult {
  rule: string;
  exposure: Tier;
  verdict: Verdict;
  worst_ratio: number | null;
  margin_db: number | null;
  min_distance_cm: number | null;
  transmitters: TransmitterResult[];
  combinations: CombinationResult[];
  simultaneous_exemptions: SetExemptionResult[];
}

export interface Result {
  id: string;
  variant: string | null;
  what_if: string[];
  verdict: Verdict;
  warnings: Warning[];
  evaluations: EvaluationResult[];
}

function exemptionResult({ test, valueMw, threshold, exempt, reason }: Outcome): ExemptionResult {
  return {
    test: test.id,
    applies: reason === null,
    value_mw: valueMw,
    threshold_mw: threshold?.value ?? null,
    exempt,
    frequency_mhz: threshold?.frequencyMhz ?? null,
    reason,
  };
}

function transmitterResult(result: Evaluation['transmitters'][number]): TransmitterResult {
  const { emission, comparison, allowance, needs, exemptions, densityWm2 } = result;
  return {
    id: emission.transmitter.id,
    radio: emission.transmitter.radio,
    judged: isJudged(result),
    needs,
    frequency_mhz: comparison?.limit.frequencyMhz ?? emission.frequency.lowMhz,
    distance_cm: emission.distanceCm,
    conducted_mw: emission.conductedMw,
    gain_dbi: emission.gainDbi,
    eirp_mw: emission.eirpMw,
    erp_mw: emission.erpMw,
    density_w_m2: densityWm2,
    limit_w_m2: comparison?.limit.value ?? null,
    ratio: comparison?.ratio ?? null,
    margin_db: comparison?.marginDb ?? null,
    min_distance_cm: comparison?.minDistanceCm ?? null,
    max_gain_dbi: allowance.maxGainDbi,
    max_gain_combined_dbi: allowance.combinedGainDbi,
    max_gain_cap_dbi: allowance.capGainDbi,
    headroom_db: allowance.headroomDb,
    exemptions: exemptions.map(exemptionResult),
  };
}

function setExemptionResults({ radios, exemptions }: RadioSet): SetExemptionResult[] {
  return exemptions.map(({ test, sum, exempt, reason, terms }) => ({
    radios,
    test: test.id,
    applies: reason === null,
    sum,
    exempt,
    reason: reason?.((id) => id) ?? null,
    terms: terms.map((term) => ({ transmitter: term.id, test: term.test?.id ?? null, fraction: term.fraction })),
  }));
}

export function resultOf({ scenario, verdict, warnings, evaluations }: Assessment): Result {
  return {
    id: scenario.id,
    variant: scenario.variant,
    what_if: scenario.whatIf,
    verdict,
    warnings,
    evaluations: evaluations.map(({ rule, verdict, worst, transmitters, combinations, sets }) => ({
      rule: rule.id,
      exposure: scenario.exposure,
      verdict,
      worst_ratio: worst?.ratio ?? null,
      margin_db: worst?.marginDb ?? null,
      min_distance_cm: worst?.minDistanceCm ?? null,
      transmitters: transmitters.map(transmitterResult),
      combinations: combinations.map(({ members, ratio, marginDb, minDistanceCm }) => ({
        transmitters: members.map(({ emission }) => emission.transmitter.id),
        ratio,
        margin_db: marginDb,
        min_distance_cm: minDistanceCm,
      })),
      simultaneous_exemptions: sets.flatMap(setExemptionResults),
    })),
  };
}
