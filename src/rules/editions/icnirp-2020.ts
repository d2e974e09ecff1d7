import { limitTable, type PrintedRow } from '../limit-table.js';
import type { RuleSet } from '../rule-set.js';

export const PUBLIC_ROWS_ABOVE_30_MHZ: PrintedRow[] = [
  ['>30–400', '27.7', '0.073', '2', '30'],
  ['>400–2,000', '1.375 f^0.5', '0.0037 f^0.5', 'f/200', '30'],
  ['>2,000–300,000', '', '', '10', '30'],
];

export const OCCUPATIONAL_ROWS_ABOVE_30_MHZ: PrintedRow[] = [
  ['>30–400', '61', '0.16', '10', '30'],
  ['>400–2,000', '3 f^0.5', '0.008 f^0.5', 'f/40', '30'],
  ['>2,000–300,000', '', '', '50', '30'],
];

export const icnirp2020: RuleSet = {
  id: 'icnirp-2020',
  authority: 'ICNIRP',
  edition: '2020',
  name: 'ICNIRP Guidelines (2020), whole-body levels',
  dates: 'Published 2020',
  tables: {
    general: limitTable({
      title: 'ICNIRP (2020), Table 5—Whole-Body Reference Levels for the General Public',
      citation: 'ICNIRP Guidelines (2020), Table 5',
      unit: 'W/m²',
      calculableFromMhz: 10,
      rows: [['0.1–30', '300/f^0.7', '2.2/f', '', '30'], ...PUBLIC_ROWS_ABOVE_30_MHZ],
    }),
    occupational: limitTable({
      title: 'ICNIRP (2020), Table 5—Whole-Body Reference Levels for Occupational Exposure',
      citation: 'ICNIRP Guidelines (2020), Table 5',
      unit: 'W/m²',
      calculableFromMhz: 10,
      rows: [['0.1–30', '660/f^0.7', '4.9/f', '', '30'], ...OCCUPATIONAL_ROWS_ABOVE_30_MHZ],
    }),
  },
  sarUpToMhz: 6000,
  nerveStimulationBelowMhz: 10,
  exemptions: [],
  groupExemptions: [],
  provenance: 'Two or three secondary sources for the power densities, one for some E and H values.',
  unconfirmed: ['That its E and H columns equal the Australian ones.', 'The summation rule.'],
};
