import { groupBy, maxBy, unique } from '../../base/collections.js';
import type { Evaluation } from '../../exposure/evaluate.js';
import { MOBILE_DISTANCE_CM } from '../../exposure/far-field.js';
import { isJudged, type Standalone } from '../../exposure/standalone.js';
import { passes, type Verdict } from '../../exposure/verdict.js';
import { ratioText, roundedDown, roundedUp } from '../rounding.js';
import { CAUSE_LABELS, listText, NEED_LABELS, VERDICT_LABELS } from '../wording.js';
import { type Context, transmitterOf } from './context.js';

export interface VerdictView {
  name: Verdict;
  label: string;
  passes: boolean;
  compliant: boolean;
  exempt: boolean;
  needsEvaluation: boolean;
  exceeds: boolean;
}

/** What one rule set found, as the conclusion tells it. */
export interface Finding {
  alone: { ratio: string; transmitter: string } | null;
  together: { ratio: string; transmitters: string } | null;
  ratio: string | null;
  /** The ratio leaves out what cannot be judged. */
  isRatioPartial: boolean;
  margin: string | null;
  /** In cm: where the worst case reaches the limit. */
  minDistance: string | null;
  /** The same, but never below 20 cm. */
  neededDistance: string | null;
  /** What the calculation cannot judge, grouped by cause. */
  unjudged: {
    transmitters: string;
    cause: string;
    needs: string;
    exemptAlone: boolean;
    /** The product is exempt, so nothing more is needed. */
    isSettled: boolean;
    /** Where these are exempt alone: what keeps the product from being so. */
    noExemptionFor: string | null;
  }[];
  /** This rule set is met, but another of the report is not. */
  passesOnlyHere: boolean;
  /** Something is left open, whatever else was found. */
  isOpen: boolean;
  /** The judged transmitters that keep the product from being exempt as a whole. */
  notExempt: string | null;
  alsoExempt: boolean;
}

export function verdictView(name: Verdict): VerdictView {
  return {
    name,
    label: VERDICT_LABELS[name],
    passes: passes(name),
    compliant: name === 'compliant',
    exempt: name === 'exempt',
    needsEvaluation: name === 'needs-evaluation',
    exceeds: name === 'exceeds',
  };
}

export function findingOf(
  { naming, assessment }: Context,
  { transmitters, combinations: [combination], worst, sets, exempt, verdict }: Evaluation,
): Finding {
  const names = (results: Standalone[]): string =>
    listText(
      results.map((result) => naming.inProse(transmitterOf(result).id)),
      12,
    );
  const highest = maxBy(transmitters.filter(isJudged), ({ comparison }) => comparison.ratio);
  const unjudged = groupBy(
    transmitters.filter((result) => !isJudged(result)),
    ({ causes, needs, exempt }) => [causes, needs, exempt].join(),
  );
  const notExempt = names(transmitters.filter((result) => isJudged(result) && !result.exempt)) || null;
  const obstacle = notExempt ?? (sets.length > 0 ? 'the radios together' : 'every transmitter');
  return {
    alone: highest ? { ratio: ratioText(highest.comparison.ratio), transmitter: names([highest]) } : null,
    together: combination ? { ratio: ratioText(combination.ratio), transmitters: names(combination.members) } : null,
    ratio: worst && ratioText(worst.ratio),
    isRatioPartial: worst !== null && unjudged.size > 0,
    margin: worst && roundedDown(worst.marginDb, 2),
    minDistance: worst && roundedUp(worst.minDistanceCm, 1),
    neededDistance: worst && roundedUp(Math.max(MOBILE_DISTANCE_CM, worst.minDistanceCm), 1),
    unjudged: [...unjudged.values()].map((results) => ({
      transmitters: names(results),
      cause: listText(unique(results.flatMap(({ causes }) => causes)).map((cause) => CAUSE_LABELS[cause])),
      needs: listText(unique(results.flatMap(({ needs }) => needs)).map((need) => NEED_LABELS[need])),
      exemptAlone: results.every((result) => result.exempt),
      isSettled: verdict === 'exempt',
      noExemptionFor: verdict !== 'exempt' && results.every((result) => result.exempt) ? obstacle : null,
    })),
    passesOnlyHere: passes(verdict) && !passes(assessment.verdict),
    isOpen: unjudged.size > 0 && verdict !== 'exempt',
    notExempt,
    alsoExempt: exempt && verdict === 'compliant',
  };
}
