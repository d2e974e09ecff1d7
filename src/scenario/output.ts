import { isPresent } from '../base/collections.js';
import { type AntennaArray, directionalGainDbi } from '../device/antenna.js';
import type { TransmitterKey } from '../device/keys.js';
import type { Output, Radiated } from '../device/model.js';
import { eirpDbmOf, totalDbm } from '../device/power.js';
import { AGREEMENT_DB, ROUNDING_DB } from '../quantity/level.js';
import type { TransmitterFields } from './schema/transmitter.js';

export type Complain = (key: TransmitterKey, message: string) => void;

function arrayOf({ power, gain, mimo, streams }: TransmitterFields, complain: Complain): AntennaArray | null {
  if (!gain) return null;
  const chains = power?.length ?? 1;
  const count = Math.max(gain.length, mimo ? chains : 1);
  if (gain.length > 1 && !mimo)
    complain('gain', 'Several gains need "mimo". Add mimo: correlated, uncorrelated or cdd.');
  if (gain.length > 1 && chains > 1 && gain.length !== chains) {
    complain('gain', `There are ${chains} powers but ${gain.length} gains. Give one of each per chain.`);
  }
  if (mimo && count === 1)
    complain('mimo', 'The number of antennas is not known. List one gain per antenna, or one power per chain.');
  else if (streams !== null && streams > Math.max(count, chains)) {
    complain('streams', `${streams} streams need at least as many antennas. List one gain per antenna.`);
  }
  return { gainsDbi: gain.length === count ? gain : Array(count).fill(gain[0]), mimo, streams: streams ?? 1 };
}

/** A tolerance typed beside the power and the `tolerance` key state the same thing; it counts once. */
export function toleranceDbOf(fields: TransmitterFields, complain: Complain): number {
  const inline = [...(fields.power ?? []), fields.eirp, fields.erp, fields.field]
    .map((level) => level?.toleranceDb)
    .filter(isPresent);
  const { tolerance } = fields;
  if (tolerance !== null && inline.some((db) => Math.abs(db - tolerance) > AGREEMENT_DB)) {
    complain('tolerance', 'This disagrees with the ± tolerance typed beside the power. Keep one of them.');
  }
  return Math.max(tolerance ?? 0, ...inline);
}

function radiatedFigures({ eirp, erp, field }: TransmitterFields): Radiated[] {
  const figures: (Radiated | null)[] = [
    eirp && { key: 'eirp', dbm: eirp.db },
    erp && { key: 'erp', dbm: erp.db },
    field && { key: 'field', dbuvPerM: field.db, distanceCm: field.distanceCm },
  ];
  return figures.filter(isPresent);
}

/** How far `figure` lies above the first of `expectedDbm` that it agrees with; 0 where that is only rounding. */
function excessDb(figure: Radiated, expectedDbm: number[], from: string, complain: Complain): number {
  const statedDbm = eirpDbmOf(figure);
  const gaps = expectedDbm.map((dbm) => statedDbm - dbm);
  const gap = gaps.find((db) => Math.abs(db) <= AGREEMENT_DB);
  if (gap !== undefined) return gap > ROUNDING_DB ? gap : 0;
  const figures = `This means an EIRP of ${statedDbm.toFixed(2)} dBm, but ${from} ${expectedDbm[0]?.toFixed(2)} dBm`;
  complain(figure.key, `${figures}. They must agree within 0.1 dB; correct or remove one.`);
  return 0;
}

/** Null where the row gives no power, or a power without a gain. */
export function outputOf(fields: TransmitterFields, toleranceDb: number, complain: Complain): Output | null {
  const array = arrayOf(fields, complain);
  const figures = radiatedFigures(fields);
  if (fields.power) {
    if (!array) return null;
    const chainsDbm = fields.power.map((level) => level.db);
    const nominalDbm = totalDbm(chainsDbm) + directionalGainDbi(array) - (fields.loss ?? 0);
    // Labs tabulate the radiated figure with the tolerance or without it.
    const excesses = figures.map((figure) =>
      excessDb(figure, [nominalDbm + toleranceDb, nominalDbm], 'power and gain give', complain),
    );
    return { kind: 'conducted', chainsDbm, array, statedExcessDb: Math.max(0, ...excesses) };
  }
  let [radiated] = figures;
  if (!radiated) return null;
  for (const other of figures.slice(1)) {
    if (excessDb(other, [eirpDbmOf(radiated)], `"${radiated.key}" gives`, complain) > 0) radiated = other;
  }
  return { kind: 'radiated', radiated, array };
}
