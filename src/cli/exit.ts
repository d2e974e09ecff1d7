import { passes, type Verdict } from '../exposure/verdict.js';

export const EXIT = { passes: 0, fails: 1, badInput: 2, environment: 3 } as const;

/** The highest code that applies wins. */
export function exitWith(code: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), code);
}

export function exitWithVerdicts(verdicts: (Verdict | null)[]): void {
  exitWith(verdicts.some((verdict) => verdict !== null && !passes(verdict)) ? EXIT.fails : EXIT.passes);
}

const SIGNAL_CODES = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 };

export class Interrupted extends Error {
  readonly code: number;

  constructor(code: number) {
    super('Interrupted.');
    this.code = code;
  }
}

/** Turns Ctrl-C into an abort, so that the command can stop its browser. A second Ctrl-C ends it at once. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  for (const [name, code] of Object.entries(SIGNAL_CODES))
    process.once(name, () => controller.abort(new Interrupted(code)));
  return controller.signal;
}
