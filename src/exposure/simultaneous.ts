import { distinct, groupBy, isPresent, maxBy, sum, unique } from '../base/collections.js';
import type { Device } from '../device/model.js';
import { ratioOf } from '../device/units.js';
import type { GroupTest, GroupWorking, Member } from '../rules/exemption.js';
import type { RuleSet } from '../rules/rule-set.js';
import { lowestIn } from '../rules/span.js';
import { isJudged, type Judged, marginDbOf, type Standalone } from './standalone.js';

/** The worst case of a set: each radio's worst row, of those that the calculation can judge. */
export interface Combination {
  members: Judged[];
  ratio: number;
  marginDb: number;
  /** With every antenna at this distance, the worst sum is 1. */
  minDistanceCm: number;
}

/** Two or more radios that can be on together, under one rule set. */
export interface RadioSet {
  radios: string[];
  /** Null where fewer than two of the radios can be judged. */
  combination: Combination | null;
  /** The calculation can judge every row of every radio. */
  isWhollyJudged: boolean;
  exemptions: (GroupWorking & { test: GroupTest })[];
  exempt: boolean;
}

/** Each different set of two or more radios, with its radios in the scenario's order. */
export function setsOf({ simultaneous, transmitters }: Device): string[][] {
  const radios = unique(transmitters.map(({ radio }) => radio));
  const listed = simultaneous === 'none' ? [] : simultaneous === 'all' ? [radios] : simultaneous;
  const ordered = listed.map((set) => new Set(set)).map((set) => radios.filter((radio) => set.has(radio)));
  return distinct(ordered.filter((set) => set.length > 1));
}

/** A sum is at its highest when each of its terms is, so no combination of rows needs trying. */
function worstCase(radios: Judged[][], position: Map<Standalone, number>): Combination | null {
  const members = radios.map((rows) => maxBy(rows, ({ comparison }) => comparison.ratio)).filter(isPresent);
  if (members.length < 2) return null;
  const ratio = ratioOf(sum(members.map(({ comparison }) => comparison.ratio)), 1);
  // Where antennas have their own distances, the row that reaches furthest need not have the highest ratio.
  const reaches = radios.map((rows) => Math.max(0, ...rows.map(({ comparison }) => comparison.minDistanceCm)));
  return {
    members: members.sort((a, b) => (position.get(a) ?? 0) - (position.get(b) ?? 0)),
    ratio,
    marginDb: marginDbOf(ratio),
    minDistanceCm: Math.sqrt(sum(reaches.map((cm) => cm ** 2))),
  };
}

function memberOf(result: Standalone, rule: RuleSet): Member {
  const { emission, exemptions, densityWm2 } = result;
  const limit = isJudged(result) ? lowestIn(rule.tables.general.pieces, emission.frequency) : null;
  return { id: emission.transmitter.id, outcomes: exemptions, evaluatedRatio: limit && densityWm2 / limit.value };
}

/** Worst first. */
export function evaluateTogether(results: Standalone[], rule: RuleSet, device: Device): RadioSet[] {
  const rowsOf = groupBy(results, ({ emission }) => emission.transmitter.radio);
  const position = new Map(results.map((result, index) => [result, index]));
  const sets = setsOf(device).map((radios): RadioSet => {
    const rows = radios.map((radio) => rowsOf.get(radio) ?? []);
    const members = rows.map((radio) => radio.map((result) => memberOf(result, rule)));
    const exemptions = rule.groupExemptions.map((test) => ({ test, ...test.run(members, device.antennaSpacingCm) }));
    return {
      radios,
      combination: worstCase(
        rows.map((radio) => radio.filter(isJudged)),
        position,
      ),
      isWhollyJudged: rows.every((radio) => radio.every(isJudged)),
      exemptions,
      exempt: exemptions.some(({ exempt }) => exempt),
    };
  });
  return sets.sort((a, b) => (b.combination?.ratio ?? 0) - (a.combination?.ratio ?? 0));
}
