import type { Problem } from '../../errors.js';
import { RESULT_FORMAT } from '../../exposure/result.js';
import { printJson } from './terminal.js';

/** The envelope that `check --json` and `diff --json` share. */
export function printResults(reports: object[], problems: Problem[], more: object = {}): void {
  const errors = problems.map(({ file, line, column, path, message }) => ({ file, line, column, path, message }));
  printJson({ format: RESULT_FORMAT, reports, errors, ...more });
}
