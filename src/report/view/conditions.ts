import { groupBy } from '../../base/collections.js';
import { MOBILE_DISTANCE_CM } from '../../exposure/far-field.js';
import { setsOf } from '../../exposure/simultaneous.js';
import { distanceText } from '../rounding.js';
import { listText, TIER_LABELS } from '../wording.js';
import type { Context } from './context.js';

export interface Conditions {
  tier: string;
  occupational: boolean;
  /** One distance, or each with its transmitters. */
  distance: string;
  /** Each distance with all of its transmitters, for a list in any language. */
  distances: { distance: string; french: string; transmitters: string }[];
  hasOneDistance: boolean;
  /** Some antenna is closer than 20 cm. */
  portable: boolean;
  simultaneous: boolean;
  /** Each set of radios that can be on together, as a list in words. */
  sets: string[];
  /** The radios that have several rows. */
  alternatives: { radio: string; transmitters: string }[];
  collocated: { transmitter: string; ids: string }[];
  /** The same as a list in words, each with its identifiers. */
  collocatedInProse: string;
  namesCollocation: boolean;
  /** For the user manual: each distance with its transmitters, where they differ. */
  distanceList: { english: string; french: string };
  antennaSpacing: string | null;
  unitedStates: boolean;
  canada: boolean;
  /** A Canadian rule applies, and some antenna is at exactly 20 cm. */
  canadaAt20Cm: boolean;
}

const MOST_DISTANCES = 6;

export function conditionsOf({ scenario, assessment, naming }: Context): Conditions {
  const { transmitters, exposure } = scenario;
  const names = (some: typeof transmitters): string =>
    listText(
      some.map(({ id }) => naming.inProse(id)),
      12,
    );
  const byDistance = groupBy(transmitters, ({ distanceCm }) => distanceCm);
  const distances = [...byDistance].map(([cm, some]) =>
    byDistance.size > 1 ? `${distanceText(cm)} (${names(some)})` : distanceText(cm),
  );
  const countries = assessment.evaluations.map(({ rule }) => rule.country);
  const sets = setsOf(scenario);
  const collocated = transmitters
    .filter((transmitter) => transmitter.collocated)
    .map(({ id, fccId, icId }) => ({
      transmitter: naming.inProse(id),
      ids: [fccId && `FCC ID ${fccId}`, icId && `IC ${icId}`].filter(Boolean).join(', '),
    }));
  const each = [...byDistance].map(([cm, some]) => ({
    distance: distanceText(cm),
    french: distanceText(cm).replace('.', ','),
    transmitters: some.map(({ id }) => naming.inProse(id)).join(', '),
  }));
  const listed = (language: 'distance' | 'french', separator: string): string =>
    each.map((own) => own[language] + (each.length > 1 ? ` (${own.transmitters})` : '')).join(separator);
  return {
    tier: TIER_LABELS[exposure],
    occupational: exposure === 'occupational',
    distance: byDistance.size > MOST_DISTANCES ? 'the distances in the tables' : listText(distances),
    distances: each,
    hasOneDistance: byDistance.size === 1,
    portable: transmitters.some(({ distanceCm }) => distanceCm < MOBILE_DISTANCE_CM),
    simultaneous: sets.length > 0,
    sets: sets.map((radios) => listText(radios, 100)),
    alternatives: [...groupBy(transmitters, ({ radio }) => radio)].flatMap(([radio, rows]) =>
      rows.length > 1
        ? [
            {
              radio,
              transmitters: listText(
                rows.map(({ id }) => id),
                100,
              ),
            },
          ]
        : [],
    ),
    collocated,
    collocatedInProse: collocated.map(({ transmitter, ids }) => transmitter + (ids && ` (${ids})`)).join(', '),
    namesCollocation: sets.length > 0 || collocated.length > 0,
    distanceList: { english: listed('distance', '; '), french: listed('french', ', ') },
    antennaSpacing: scenario.antennaSpacingCm === null ? null : distanceText(scenario.antennaSpacingCm),
    unitedStates: countries.includes('US'),
    canada: countries.includes('CA'),
    canadaAt20Cm: countries.includes('CA') && byDistance.has(MOBILE_DISTANCE_CM),
  };
}
