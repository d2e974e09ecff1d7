import type { Warning } from '../base/errors.js';
import type { Scenario } from '../device/scenario.js';
import { type Evaluated, evaluate } from './evaluate.js';
import { paperworkWarnings } from './paperwork-warnings.js';
import { reviewerWarnings } from './warnings.js';

export interface Assessment extends Evaluated {
  scenario: Scenario;
  /** What bears on the result, and so is printed in the report. */
  cautions: Warning[];
  /** Those, and what concerns only the person who prepares it. */
  warnings: Warning[];
}

export function assess(scenario: Scenario): Assessment {
  const evaluated = evaluate(scenario);
  const { printed, advice } = reviewerWarnings(scenario, evaluated);
  const warnings = [...scenario.warnings, ...printed, ...advice, ...paperworkWarnings(scenario)];
  return { ...evaluated, scenario, cautions: printed, warnings };
}
