import type { Transmitter } from '../device/model.js';
import { toDb } from '../device/units.js';
import type { RuleSet } from '../rules/rule-set.js';
import type { RadioSet } from './simultaneous.js';
import { isJudged, type Standalone } from './standalone.js';

/** How much more a transmitter may radiate. A figure is null where it has no meaning. */
export interface Allowance {
  /** How far its EIRP may rise with the other radios on. */
  headroomDb: number | null;
  /** The lowest service-rule cap under this rule set, as EIRP. */
  capDbm: number | null;
  /** The highest gain that the service rule's cap allows. */
  capGainDbi: number | null;
  /** The highest gain that both the exposure limit and the cap allow, alone. */
  maxGainDbi: number | null;
  /** The same, with the other radios on. */
  combinedGainDbi: number | null;
}

/** By radio, the most that the other radios take of the limit; Infinity where one of them cannot be judged. */
export function takenByOthers(sets: RadioSet[]): Map<string, number> {
  const taken = new Map<string, number>();
  const note = (radio: string, share: number): unknown => taken.set(radio, Math.max(share, taken.get(radio) ?? 0));
  for (const { radios, combination, isWhollyJudged } of sets) {
    if (!isWhollyJudged || !combination) for (const radio of radios) note(radio, Infinity);
    else
      for (const { emission, comparison } of combination.members)
        note(emission.transmitter.radio, combination.ratio - comparison.ratio);
  }
  return taken;
}

function capDbmOf({ capDbm, fccCapDbm }: Transmitter, rule: RuleSet): number | null {
  // A cap that is typed is the applicant's own word, and takes the place of the band's.
  return capDbm ?? (rule.country === 'US' ? (fccCapDbm ?? null) : null);
}

export function allowanceOf(result: Standalone, rule: RuleSet, taken: number): Allowance {
  const { gainDbi, peakEirpDbm, transmitter } = result.emission;
  const capDbm = capDbmOf(transmitter, rule);
  // A cap holds for the peak, so the duty factor plays no part in it.
  const capGainDbi =
    gainDbi === null || capDbm === null || peakEirpDbm === null ? null : gainDbi + capDbm - peakEirpDbm;
  const marginDb = isJudged(result) ? result.comparison.marginDb : null;
  const headroomDb = marginDb === null || taken >= 1 ? null : marginDb + toDb(1 - taken);
  const raisedBy = (db: number | null): number | null => (gainDbi === null || db === null ? null : gainDbi + db);
  const capped = (dbi: number | null): number | null => (dbi === null ? null : Math.min(dbi, capGainDbi ?? dbi));
  return {
    headroomDb,
    capDbm,
    capGainDbi,
    maxGainDbi: capped(raisedBy(marginDb)),
    combinedGainDbi: capped(raisedBy(headroomDb)),
  };
}
