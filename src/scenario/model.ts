import type { AntennaArray } from '../antenna.js';
import type { Problem, Warning } from '../base/errors.js';
import type { FrequencyRange, Tier } from '../units.js';
import type { Node } from './tree.js';

export type Reflection = 'none' | 'ground' | 'full';
export type Layout = 'classic' | 'lab';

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
}

export interface Party {
  name: string | null;
  address: string | null;
  contact: string | null;
}

/** A file that the scenario names, and the place that names it. */
export interface FileReference {
  path: string;
  namedAt: Omit<Problem, 'message'>;
}

export interface Change {
  path: string;
  from: string | null;
  to: string | null;
}

export interface HistoryEntry {
  revision: string;
  date: string | null;
  reason: string | null;
  replaces: string | null;
  replacesDate: string | null;
  changes: Change[];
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

/** What a report prints besides the results. Absent values are null. */
export interface Paperwork {
  product: {
    name: string;
    model: string | null;
    description: string | null;
    fccId: string | null;
    icId: string | null;
    pmn: string | null;
    hvin: string | null;
    fvin: string | null;
    hmn: string | null;
  };
  applicant: Party;
  manufacturer: Party;
  lab: Party & { accreditation: string | null };
  report: {
    layout: Layout;
    paper: 'letter' | 'a4';
    number: string | null;
    revision: string | null;
    date: string | null;
    preparedBy: string | null;
    approvedBy: string | null;
    notes: string | null;
    history: HistoryEntry[];
  };
}

export interface Assets {
  logo: FileReference | null;
  templates: FileReference | null;
  fonts: FileReference[];
  /** Where the notes stand, for an error in their maths. */
  notesAt: Omit<Problem, 'message'> | null;
}

/** Everything that one report is made from. */
export interface Scenario extends Device, Paperwork {
  id: string;
  file: string;
  variant: string | null;
  assets: Assets;
  /** The `--set` changes that make this a what-if. */
  whatIf: string[];
  /** Every value as typed, by its `--set` path. */
  stated(): Map<string, Node>;
  warnings: Warning[];
}

/** What decides a report's content, apart from the files that it names. */
export function contentOf(scenario: Scenario): Device & Paperwork & Pick<Scenario, 'variant' | 'whatIf'> {
  const { id: _id, file: _file, assets: _assets, stated: _stated, warnings: _warnings, ...content } = scenario;
  return content;
}
