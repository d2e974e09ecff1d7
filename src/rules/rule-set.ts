import type { ExemptionTest, GroupTest } from './exemption.js';
import type { LimitTable } from './limit-table.js';

/** One edition of one regulator's rules. Its prose is in `templates/rules/<id>.md`. */
export interface RuleSet {
  id: string;
  /** Held by the edition in force. */
  alias?: string;
  /** The short name in headings and columns. */
  authority: string;
  /** Tells editions of one authority apart. */
  edition: string;
  country?: 'US' | 'CA';
  /** The full name under which a report cites it. */
  name: string;
  dates: string;
  supersededBy?: string;
  /** Set where the rule prints both tiers as parts of one table. */
  jointTableTitle?: string;
  /** The rule refers to its columns by number. */
  numberedColumns?: boolean;
  tables: { general: LimitTable; occupational?: LimitTable };
  /** Close to the body, SAR is the measure up to here, and measured power density above. */
  sarUpToMhz: number;
  /** Below this the rule limits nerve stimulation, which no power density shows. */
  nerveStimulationBelowMhz?: number;
  exemptions: ExemptionTest[];
  groupExemptions: GroupTest[];
  /** What the figures were checked against. */
  provenance: string;
  unconfirmed: string[];
}
