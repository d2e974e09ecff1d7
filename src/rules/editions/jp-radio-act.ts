import { limitTable } from '../limit-table.js';
import type { RuleSet } from '../rule-set.js';

export const jpRadioAct: RuleSet = {
  id: 'jp-radio-act',
  alias: 'jp',
  authority: 'Japan',
  edition: 'Radio Act',
  name: 'Japan’s Radio Act Enforcement Regulations',
  appliesTo: 'Stations that do not move and average more than 20 mW, in the general environment.',
  dates: 'As in force; the date of the copies that were read is not known',
  tables: {
    general: limitTable({
      title: 'Radio Act Enforcement Regulations—Limits for the General Environment',
      citation: 'the Radio Act Enforcement Regulations',
      unit: 'mW/cm²',
      calculableFromMhz: 10,
      rows: [
        ['>0.1–3', '275', '2.18/f', '', '6'],
        ['>3–30', '824/f', '2.18/f', '', '6'],
        ['>30–300', '27.5', '0.0728', '0.2', '6'],
        ['>300–1,500', '1.585 f^0.5', 'f^0.5/237.8', 'f/1500', '6'],
        ['>1,500–300,000', '61.4', '0.163', '1', '6'],
      ],
    }),
  },
  sarUpToMhz: 6000,
  nerveStimulationBelowMhz: 10,
  exemptions: [],
  groupExemptions: [],
  provenance: "A copy of the Regulations, and the ministry's own page.",
  unconfirmed: ["Today's article and table numbers.", 'That ratios of power density add.'],
};
