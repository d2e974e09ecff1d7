import type { Problem } from '../../base/errors.js';
import { RESULT_FORMAT } from '../../exposure/result.js';
import { printPart } from './terminal.js';

/** The envelope that `check --json` and `diff --json` share. Reports are printed as they come. */
export async function printResults(reports: Iterable<object>, problems: Problem[], more: object = {}): Promise<void> {
  const errors = problems.map(({ file, line, column, path, message }) => ({ file, line, column, path, message }));
  await printPart(`{\n  "format": ${RESULT_FORMAT},\n  "reports": [`);
  let separator = '';
  for (const report of reports) {
    await printPart(separator + `\n${JSON.stringify(report, null, 2)}`.replaceAll('\n', '\n    '));
    separator = ',';
  }
  await printPart(`${separator && '\n  '}],${JSON.stringify({ errors, ...more }, null, 2).slice(1)}\n`);
}
