#!/usr/bin/env node
// This file imports nothing until its guards stand: Node's own code for a crash is 1, which here means a verdict.

const CRASHED = 3;
let hasFinished = false;

function crash(error: unknown): never {
  const isMissing = /MODULE_NOT_FOUND/.test(String((error as { code?: string } | null)?.code));
  const cause = isMissing
    ? 'A part of mpe-report is missing. Install it again.'
    : `This is a fault in mpe-report, under Node.js ${process.version}. Please report it.`;
  hasFinished = true;
  try {
    process.stderr.write(`error: ${cause}\n${error instanceof Error ? error.stack : error}\n`);
  } finally {
    process.exit(CRASHED);
  }
}

process.on('uncaughtException', crash);
process.on('unhandledRejection', crash);
process.on('exit', () => hasFinished || crash('The command stopped before it had finished.'));

import('./main.js')
  .then(({ main }) => main(process.argv.slice(2)))
  .then(() => {
    hasFinished = true;
  }, crash);
