import { assess } from '../../exposure/assess.js';
import { resultOf } from '../../exposure/result.js';
import { EXIT, exitWith, exitWithVerdicts } from '../exit.js';
import { type Command, JSON_OPTION, loadOptions, SCENARIO_OPTIONS, type ScenarioFlags } from '../options.js';
import { assessmentText, overviewText, tableText } from '../output/assessment.js';
import { printResults } from '../output/json.js';
import { print, tellPassedOver, tellProblems, tellWarnings } from '../output/terminal.js';
import { tellOfRise } from '../what-if.js';

/** Up to this many reports are shown in full. */
const MOST_IN_DETAIL = 3;

export const check: Command<ScenarioFlags & { inputs: string[]; json?: boolean; details?: boolean }> = {
  usage: 'check <inputs..>',
  describe: 'Calculate and print the results',
  define: (yargs) =>
    yargs.positional('inputs', { type: 'string', describe: 'Scenario files, folders or wildcards' }).options({
      ...SCENARIO_OPTIONS,
      ...JSON_OPTION,
      details: { type: 'boolean', describe: 'Show every transmitter, however many reports there are' },
    }),
  examples: [
    ['check scenario.yaml', 'Show ratios, margins and the verdict'],
    ['check scenario.yaml --rules eu --json', 'Try another rule set, for a script'],
  ],
  async run(flags) {
    const { loadBatch } = await import('../../scenario/batch.js');
    const batch = await loadBatch(flags.inputs, loadOptions(flags));
    const assessments = batch.families.flatMap(({ scenarios }) => scenarios.map(assess));
    const tables = batch.families.flatMap((family) => family.tables);
    const problems = [...batch.problems, ...batch.families.flatMap((family) => family.problems)];
    tellPassedOver(batch);
    tellWarnings(assessments.map(({ scenario, warnings }) => ({ id: scenario.id, warnings })));
    await tellOfRise(flags.inputs, loadOptions(flags));
    tellProblems(problems);

    if (flags.json)
      printResults(assessments.map(resultOf), problems, {
        tables,
        passed_over: [...batch.passedOver, ...batch.setAside],
      });
    else {
      const details = flags.details || assessments.length <= MOST_IN_DETAIL ? assessments.map(assessmentText) : [];
      const parts = [
        ...new Set(tables.map(tableText)),
        ...details,
        ...(assessments.length > 1 ? [overviewText(assessments)] : []),
      ];
      if (parts.length > 0) print(parts.join('\n\n'));
    }
    exitWithVerdicts(assessments.map(({ verdict }) => verdict));
    if (problems.length > 0) exitWith(EXIT.badInput);
  },
};
