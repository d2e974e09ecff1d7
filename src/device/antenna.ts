import { sum } from '../base/collections.js';
import { fromDb, toDb, wavelengthCm } from './units.js';

export const MIMO_KINDS = ['correlated', 'uncorrelated', 'cdd'] as const;

export type Mimo = (typeof MIMO_KINDS)[number];

export interface AntennaArray {
  /** One gain per antenna. */
  gainsDbi: number[];
  mimo: Mimo | null;
  streams: number;
}

/** The gain that applies to the total power of all chains, after KDB 662911 D01. It assumes equal chains. */
export function directionalGainDbi(array: AntennaArray): number {
  return weightedGainDbi(
    array,
    array.gainsDbi.map(() => 1),
  );
}

/** The same, for chains that carry the given powers. */
export function weightedGainDbi({ gainsDbi, mimo, streams }: AntennaArray, chainsMw: number[]): number {
  const highest = Math.max(...gainsDbi);
  const count = gainsDbi.length;
  if (mimo === null || count === 1) return highest;

  const totalMw = sum(chainsMw);
  const shares = gainsDbi.map((gain, chain) => (fromDb(gain) * (chainsMw[chain] ?? 0)) / totalMw);
  if (mimo === 'uncorrelated') return toDb(sum(shares));
  // The channel width is not known, so five or more antennas take the array gain of a 20 MHz channel.
  if (mimo === 'cdd') return highest + (count <= 4 ? 0 : Math.min(toDb(count / streams) / 2, 3));
  // Which antenna carries which stream is not known, so the highest gain stands for all; one stream is the ceiling.
  return Math.min(toDb(sum(shares.map(Math.sqrt)) ** 2), highest + toDb(count / streams));
}

/** The share of a circular aperture that its gain puts to use. No dish is above 1. */
export function apertureEfficiency(gainDbi: number, diameterCm: number, frequencyMhz: number): number {
  return fromDb(gainDbi) * (wavelengthCm(frequencyMhz) / (Math.PI * diameterCm)) ** 2;
}
