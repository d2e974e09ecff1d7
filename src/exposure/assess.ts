import type { Warning } from '../base/errors.js';
import type { Scenario } from '../device/scenario.js';
import { BY_ID } from './about.js';
import { adviceOn } from './advice.js';
import { cautionsOf } from './cautions.js';
import { type Evaluated, evaluate } from './evaluate.js';
import { paperworkWarnings } from './paperwork-warnings.js';

export interface Assessment extends Evaluated {
  scenario: Scenario;
  warnings: Warning[];
}

export function assess(scenario: Scenario): Assessment {
  const evaluated = evaluate(scenario);
  const warnings = [
    ...scenario.warnings,
    ...cautionsOf(scenario, evaluated, BY_ID),
    ...adviceOn(scenario, evaluated),
    ...paperworkWarnings(scenario),
  ];
  return { ...evaluated, scenario, warnings };
}
