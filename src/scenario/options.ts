import type { Layout } from '../device/paperwork.js';

export interface LoadOptions {
  /** Overrides such as `wlan5.power+=1.5 dB`. They make the reports what-ifs. */
  set?: string[];
  /** Rule sets to use instead of the scenario's. */
  rules?: string[];
  /** A layout to use instead of the scenario's. */
  layout?: Layout;
}
