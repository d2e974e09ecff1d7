import { distinct } from '../../base/collections.js';
import { InputError, inputError } from '../../base/errors.js';
import { DISK } from '../../disk/files.js';
import { exitWithVerdicts } from '../exit.js';
import { type Command, JSON_OPTION, loadOptions, SCENARIO_OPTIONS, type ScenarioFlags } from '../options.js';
import { diffText } from '../output/diff.js';
import { printResults } from '../output/json.js';
import { print, tellWarnings } from '../output/terminal.js';

export const diff: Command<ScenarioFlags & { old: string; new?: string; json?: boolean }> = {
  usage: 'diff <old> [new]',
  describe: 'Compare two scenarios, or one with its --set changes',
  define: (yargs) =>
    yargs
      .positional('old', { type: 'string', describe: 'The scenario before the change' })
      .positional('new', { type: 'string', describe: 'The scenario after it' })
      .options({ ...SCENARIO_OPTIONS, ...JSON_OPTION }),
  examples: [
    ['diff scenario.yaml --set "wlan.power+=1.5 dB"', 'Do we still pass?'],
    ['diff last-year.yaml scenario.yaml', 'Compare two files'],
  ],
  async run(flags) {
    if (flags.new === undefined && !flags.set)
      throw inputError('There is nothing to compare with. Give a second scenario, or a change with --set.');
    const [{ loadFamily }, { compare }] = await Promise.all([
      import('../../scenario/load.js'),
      import('../../change/compare.js'),
    ]);
    const before = await loadFamily(DISK, flags.old, { rules: flags.rules });
    const after = await loadFamily(DISK, flags.new ?? flags.old, loadOptions(flags));
    const problems = distinct([...before.problems, ...after.problems]);
    if (problems.length > 0) throw new InputError(problems);

    const diffs = compare(before.sound, after.sound);
    if (flags.json) await printResults(diffs, []);
    else print(diffs.map(diffText).join('\n\n'));
    tellWarnings(diffs);
    exitWithVerdicts(diffs.map(({ verdict }) => verdict.new));
  },
};
