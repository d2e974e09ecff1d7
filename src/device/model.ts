import type { AntennaArray } from './antenna.js';
import type { FrequencyRange, Tier } from './units.js';

export type Reflection = 'none' | 'ground' | 'full';

/** A radiated figure as declared, without tolerance. */
export type Radiated = { key: 'eirp' | 'erp'; dbm: number } | { key: 'field'; dbuvPerM: number; distanceCm: number };

/** What a transmitter puts out, as declared. */
export type Output =
  | {
      kind: 'conducted';
      chainsDbm: number[];
      array: AntennaArray;
      /** How far a radiated figure, given as well, lies above power plus gain. The higher one counts. */
      statedExcessDb: number;
    }
  | { kind: 'radiated'; radiated: Radiated; array: AntennaArray | null };

export interface Transmitter {
  id: string;
  radio: string;
  band: string | null;
  mode: string | null;
  antenna: string | null;
  collocated: boolean;
  fccId: string | null;
  icId: string | null;
  frequency: FrequencyRange;
  output: Output;
  toleranceDb: number;
  lossDb: number;
  duty: number;
  distanceCm: number;
  /** The lowest service-rule cap, as EIRP. */
  capDbm: number | null;
  /** The cap that comes with a band's name. It holds under the FCC's rules only. */
  fccCapDbm?: number;
}

/** What the calculation needs. */
export interface Device {
  rules: string[];
  exposure: Tier;
  reflection: Reflection;
  transmitters: Transmitter[];
  /** Each set lists radios that can be on together. */
  simultaneous: 'all' | 'none' | string[][];
  antennaSpacingCm: number | null;
}
