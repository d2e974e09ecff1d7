import type { Problem } from './errors.js';

/** A file that the scenario names, and the place that names it. */
export interface FileReference {
  path: string;
  namedAt: Omit<Problem, 'message'>;
}
