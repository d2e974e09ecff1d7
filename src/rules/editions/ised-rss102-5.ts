import { eirpExemptions } from '../exemptions/ised.js';
import { limitTable } from '../limit-table.js';
import type { RuleSet } from '../rule-set.js';
import { SC6_2015_CONTROLLED_ROWS, SC6_2015_PUBLIC_ROWS } from './ised-rss102-6.js';

export const isedRss1025: RuleSet = {
  id: 'ised-rss102-5',
  authority: 'ISED',
  edition: 'Issue 5',
  country: 'CA',
  name: 'ISED RSS-102 Issue 5',
  dates: 'Published 2015-03-19; accepted until 2024-12-14',
  supersededBy: 'ised-rss102-6',
  tables: {
    general: limitTable({
      title: 'RSS-102 Issue 5, Table 4—Limits for the General Public (Uncontrolled Environment)',
      citation: 'RSS-102 Issue 5, Section 4, Table 4',
      unit: 'W/m²',
      calculableFromMhz: 10,
      rows: [
        ['0.003–10', '83', '90', '', 'Instantaneous'],
        ['0.1–10', '', '0.73/f', '', '6'],
        ['1.1–10', '87/f^0.5', '', '', '6'],
        ...SC6_2015_PUBLIC_ROWS,
      ],
    }),
    occupational: limitTable({
      title: 'RSS-102 Issue 5—Limits for Controlled Use (Controlled Environment)',
      citation: 'RSS-102 Issue 5',
      unit: 'W/m²',
      calculableFromMhz: 10,
      rows: [
        ['0.003–10', '170', '180', '', 'Instantaneous'],
        ['0.1–10', '', '1.6/f', '', '6'],
        ['1.29–10', '193/f^0.5', '', '', '6'],
        ...SC6_2015_CONTROLLED_ROWS,
      ],
    }),
  },
  sarUpToMhz: 6000,
  nerveStimulationBelowMhz: 10,
  ...eirpExemptions('RSS-102 Issue 5', 'Section 2.5.2'),
  provenance:
    'Power densities from two independent secondary sources, e.i.r.p. thresholds from one; filings for the clauses.',
  unconfirmed: [
    'The clause and table number of the controlled limits.',
    'The E and H columns from 10 MHz up, and the lower edges of the rows below 10 MHz.',
    'Summing e.i.r.p. fractions, which is laboratory practice; no clause was found.',
  ],
};
