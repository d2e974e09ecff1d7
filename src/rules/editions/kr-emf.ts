import { limitTable } from '../limit-table.js';
import type { RuleSet } from '../rule-set.js';

export const krEmf: RuleSet = {
  id: 'kr-emf',
  alias: 'kr',
  authority: 'Korea',
  edition: 'EMF',
  name: 'Korea’s Electromagnetic Wave Human Protection Standard',
  appliesTo: 'Radio equipment and stations, for the exposure of the public.',
  dates: 'Under Article 47-2 of the Radio Waves Act',
  tables: {
    general: limitTable({
      title: 'Electromagnetic Wave Human Protection Standard—Levels for the Public',
      citation: 'the Electromagnetic Wave Human Protection Standard',
      unit: 'W/m²',
      calculableFromMhz: 10,
      rows: [
        ['0.003–<0.15', '87', '5', '', '', '6.25'],
        ['0.15–<1', '87', '0.73/f', '', '', '0.92/f'],
        ['1–<10', '87/f^0.5', '0.73/f', '', '', '0.92/f'],
        ['10–<400', '28', '0.073', '2', '', '0.092'],
        ['400–<2,000', '1.375 f^0.5', '0.0037 f^0.5', 'f/200', '', '0.0046 f^0.5'],
        ['2,000–<300,000', '61', '0.16', '10', '', '0.20'],
      ],
    }),
  },
  sar: {
    citation: 'the Electromagnetic Wave Human Protection Standard',
    limits: { general: { 'head-trunk': { wKg: 1.6, grams: 1 } } },
  },
  sarUpToMhz: 10_000,
  nerveStimulationBelowMhz: 10,
  tableCoversStimulation: true,
  exemptions: [],
  groupExemptions: [],
  provenance: "One full table; the regulator's own agrees as far as it was compared, up to 10 MHz.",
  unconfirmed: ["The standard's article and table numbers."],
};
