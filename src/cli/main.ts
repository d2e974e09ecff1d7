import yargs, { type Argv } from 'yargs';
import { codeOf, EnvironmentError, InputError, inputError } from '../errors.js';
import { VERSION } from '../package.js';
import { build } from './commands/build.js';
import { check } from './commands/check.js';
import { diff } from './commands/diff.js';
import { doctor } from './commands/doctor.js';
import { init } from './commands/init.js';
import { preview } from './commands/preview.js';
import { revise } from './commands/revise.js';
import { rules } from './commands/rules.js';
import { EXIT, exitWith, Interrupted } from './exit.js';
import type { Command } from './options.js';
import { printResults } from './output/json.js';
import { tell, tellError, tellProblems } from './output/terminal.js';

const COMMANDS: Command<never>[] = [build, check, diff, revise, preview, init, rules, doctor];

const EXIT_CODES =
  'Exit codes: 0 compliant or exempt; 1 exceeds or needs evaluation; 2 bad input or usage; 3 the browser or the disk failed.';

function withExamples(parser: Argv, examples: Command<never>['examples']): Argv {
  return parser.example(examples.map(([command, does]): [string] => [`# ${does}\n$0 ${command}`]));
}

function commandLine(words: string[], choose: (run: () => Promise<void>) => void): Argv {
  const parser = yargs(words)
    .scriptName('mpe-report')
    .usage('RF exposure reports from a scenario file.\n\n$0 <command>')
    .parserConfiguration({ 'dot-notation': false, 'parse-numbers': false, 'parse-positional-numbers': false })
    .detectLocale(false)
    .strict()
    .demandCommand(1, 'Name a command, such as init, check or build')
    .recommendCommands()
    .version(VERSION)
    .alias('help', 'h')
    .wrap(Math.min(110, process.stdout.columns ?? 110))
    .epilogue(EXIT_CODES)
    .exitProcess(false)
    .fail((message, error) => {
      if (error && error.name !== 'YError') throw error;
      const command = COMMANDS.find(({ usage }) => usage.split(' ')[0] === words[0]);
      const help = command
        ? `Usage: mpe-report ${command.usage}. See \`mpe-report ${words[0]} --help\`.`
        : 'See `mpe-report --help`.';
      throw inputError(`${(message ?? error.message).replace(/(?<![.?])$/, '.')} ${help}`);
    });
  for (const { usage, describe, define, examples, run } of COMMANDS) {
    parser.command(
      usage,
      describe,
      (own) => withExamples(define(own), examples),
      (flags) => choose(() => run(flags as never)),
    );
  }
  return withExamples(parser, [['init', 'Write scenario.yaml'], ...build.examples.slice(0, 1)]);
}

/** The one place that turns an error into words and an exit code. */
function report(error: unknown, words: string[]): void {
  if (error instanceof Interrupted) {
    tell('Interrupted. Finished files are kept, and the next run continues from there.');
    exitWith(error.code);
  } else if (error instanceof InputError) {
    tellProblems(error.problems);
    if (words.includes('--json')) printResults([], error.problems);
    exitWith(EXIT.badInput);
  } else {
    const isExpected = error instanceof EnvironmentError || (error instanceof Error && 'syscall' in error);
    tellError(
      isExpected
        ? error.message
        : `This is a fault in mpe-report. Please report it.\n${error instanceof Error ? error.stack : error}`,
    );
    exitWith(EXIT.environment);
  }
}

export async function main(words: string[]): Promise<void> {
  // A reader such as `head` may close the pipe early; that is no failure.
  for (const stream of [process.stdout, process.stderr])
    stream.on('error', (error) => codeOf(error) === 'EPIPE' || exitWith(EXIT.environment));
  // Node's own code for a crash is 1, which here would mean a verdict.
  process.on('uncaughtException', (error) => {
    report(error, words);
    process.exit();
  });
  try {
    // Run outside yargs, which would lay out its whole help before every asynchronous command.
    let chosen: (() => Promise<void>) | undefined;
    commandLine(words, (run) => {
      chosen = run;
    }).parseSync();
    await chosen?.();
  } catch (error) {
    report(error, words);
  }
}
