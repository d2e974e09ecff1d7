import type { Problem } from '../base/errors.js';
import type { Plain } from '../base/plain.js';
import type { Layout } from '../device/paperwork.js';
import type { Scenario, SoundMember } from '../device/scenario.js';
import type { ScenarioDocument } from './document.js';
import type { TableReading } from './table.js';

export interface LoadOptions {
  /** Overrides such as `wlan5.power+=1.5 dB`. They make the reports what-ifs. */
  set?: string[];
  /** Rule sets to use instead of the scenario's. */
  rules?: string[];
  /** A layout to use instead of the scenario's. */
  layout?: Layout;
}

/** The reports that one scenario file asks for: one for each variant, or one for itself. */
export interface Members {
  hasVariants: boolean;
  /** All of them, also those that bad input keeps out of `sound`. */
  members: Pick<Scenario, 'id' | 'variant'>[];
  sound: SoundMember[];
  /** A variant's id cannot name a file, or names the same one as another's. */
  hasBadIds: boolean;
  /** The values that variants start from, with `set` and the options applied. */
  base(): Map<string, Plain>;
}

export interface Family extends Members {
  file: string;
  /** The file's stem. */
  id: string;
  problems: Problem[];
  tables: TableReading[];
  /** Every file and folder that the reports depend on, as absolute paths. */
  files: string[];
  /** With its tables read in, as far as that went; null where it could not be read. */
  document: ScenarioDocument | null;
}

/** The first report of a family that `loadWhole` gave. */
export function firstScenario({ sound: [first] }: Family): Scenario {
  if (!first) throw new Error('The family has no sound member');
  return first.open();
}
