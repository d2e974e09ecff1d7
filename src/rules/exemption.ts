import { isPresent, maxBy, sum } from '../base/collections.js';
import { type FrequencyRange, ratioOf } from '../device/units.js';
import type { Formula } from './formula.js';
import type { Piece, Span } from './span.js';

/** What an exemption looks at. Powers are time-averaged and include the tune-up tolerance. */
export interface Source {
  frequency: FrequencyRange;
  distanceCm: number;
  conductedMw: number | null;
  eirpMw: number;
  erpMw: number;
}

/** A test's working. It applies when `reason` is null. */
export interface Working {
  valueMw: number | null;
  threshold: { value: number; frequencyMhz: number } | null;
  reason: string | null;
}

export interface ThresholdRow extends Piece {
  span: Span;
  text: Formula['text'];
}

export interface ExemptionTest {
  id: string;
  title: string;
  citation: string;
  /** The quantity that is held against the threshold. */
  compares: string;
  table?: { heading: string; rows: ThresholdRow[] };
  run(source: Source): Working;
}

export interface Outcome extends Working {
  test: ExemptionTest;
  /** Value over threshold; null where the test does not apply. */
  fraction: number | null;
  exempt: boolean;
}

/** One row of a radio that is on together with others. */
export interface Member {
  id: string;
  outcomes: Outcome[];
  /** Its ratio to the general-population limit, where the calculation can judge it. */
  evaluatedRatio: number | null;
}

export interface Term {
  id: string;
  /** The test that gave the fraction; null for an evaluated ratio. */
  test: ExemptionTest | null;
  fraction: number;
}

export interface GroupWorking {
  terms: Term[];
  sum: number | null;
  exempt: boolean;
  /** Why the test does not apply. It is given the way to name a transmitter by its id. */
  reason: ((nameOf: (id: string) => string) => string) | null;
}

/** An exemption for radios that are on together. Each radio is a list of alternative rows. */
export interface GroupTest {
  id: string;
  title: string;
  citation: string;
  run(radios: Member[][], antennaSpacingCm: number | null): GroupWorking;
}

export const NO_CONDUCTED_POWER = 'the conducted power is not known';

export function outcomeOf(test: ExemptionTest, source: Source): Outcome {
  const working = test.run(source);
  const { valueMw, threshold, reason } = working;
  const fraction = reason === null && valueMw !== null && threshold ? ratioOf(valueMw, threshold.value) : null;
  return { ...working, test, fraction, exempt: fraction !== null && fraction <= 1 };
}

/** The terms that a row's tests offer to a sum. */
export function termsFrom(member: Member, tests: ExemptionTest[]): Term[] {
  return member.outcomes.flatMap(({ test, fraction }) =>
    fraction !== null && tests.includes(test) ? [{ id: member.id, test, fraction }] : [],
  );
}

/** Each row takes its smallest valid term, each radio its worst row; the sum may reach 1. No row is dropped. */
export function sumOfFractions(radios: Member[][], termsOf: (member: Member) => Term[]): GroupWorking {
  const uncovered = radios.flat().find((member) => termsOf(member).length === 0);
  if (uncovered)
    return {
      terms: [],
      sum: null,
      exempt: false,
      reason: (nameOf) => `none of its tests applies to ${nameOf(uncovered.id)}`,
    };

  const smallest = (member: Member): Term | undefined => maxBy(termsOf(member), (term) => -term.fraction);
  const terms = radios
    .map((rows) => maxBy(rows.map(smallest).filter(isPresent), (term) => term.fraction))
    .filter(isPresent);
  const total = ratioOf(sum(terms.map((term) => term.fraction)), 1);
  return { terms, sum: total, exempt: total <= 1, reason: null };
}
