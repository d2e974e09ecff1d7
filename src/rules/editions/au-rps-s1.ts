import { limitTable } from '../limit-table.js';
import type { RuleSet } from '../rule-set.js';
import { OCCUPATIONAL_ROWS_ABOVE_30_MHZ, PUBLIC_ROWS_ABOVE_30_MHZ } from './icnirp-2020.js';

export const auRpsS1: RuleSet = {
  id: 'au-rps-s1',
  alias: 'au',
  authority: 'ARPANSA',
  edition: 'RPS S-1',
  name: 'ARPANSA RPS S-1 (Rev. 1)',
  dates: 'Published 2021; replaced RPS 3',
  tables: {
    general: limitTable({
      title: 'RPS S-1, Table 4—Whole-Body Reference Levels for the General Public',
      citation: 'ARPANSA RPS S-1, Table 4',
      unit: 'W/m²',
      calculableFromMhz: 10,
      rows: [
        ['0.1–6.27', '', '2.2/f', '', '30'],
        ['>6.27–30', '300/f^0.7', '2.2/f', '', '30'],
        ...PUBLIC_ROWS_ABOVE_30_MHZ,
      ],
    }),
    occupational: limitTable({
      title: 'RPS S-1, Table 4—Whole-Body Reference Levels for Occupational Exposure',
      citation: 'ARPANSA RPS S-1, Table 4',
      unit: 'W/m²',
      calculableFromMhz: 10,
      rows: [
        ['0.1–6.943', '', '4.9/f', '', '30'],
        ['>6.943–30', '660/f^0.7', '4.9/f', '', '30'],
        ...OCCUPATIONAL_ROWS_ABOVE_30_MHZ,
      ],
    }),
  },
  sarUpToMhz: 6000,
  nerveStimulationBelowMhz: 10,
  exemptions: [],
  groupExemptions: [],
  provenance: 'Two or three secondary sources; the original was not read.',
  unconfirmed: ['The low-power exclusion for the general public, which is therefore not applied.'],
};
