import { cpSync, readdirSync, rmSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../support/cli.js';
import { folder, inProject, MIC_B } from '../support/files.js';

// Exit codes 0 and 1 are verdicts, so no crash may end with either.

test.each([
  ['an error in a command', 'Math.log10 = () => { throw new TypeError("planted"); };'],
  ['an error while modules load', 'Intl.Segmenter = class { constructor() { throw new TypeError("planted"); } };'],
  ['an error in a timer', 'process.stdout.write = () => setTimeout(() => { throw new TypeError("planted"); });'],
  ['a rejection that nobody hears', 'process.stdout.write = () => Promise.reject(new TypeError("planted"));'],
  ['an exit before the end', 'process.stdout.write = () => process.exit(0);'],
])('%s ends with 3', async (_, script) => {
  const work = folder({ 'a.yaml': MIC_B, 'fault.cjs': script });
  const { code, stderr } = await run(work, ['check', 'a.yaml'], {
    node: ['--unhandled-rejections=warn', '--require', work.at('fault.cjs')],
  });
  expect([code, stderr]).toEqual([3, expect.stringContaining('This is a fault in mpe-report')]);
});

test('an installation that lacks a file ends with 3, and says to install again', async () => {
  const work = folder({ 'a.yaml': MIC_B });
  for (const name of ['dist', 'package.json']) cpSync(inProject(name), work.at(name), { recursive: true });
  symlinkSync(inProject('node_modules'), work.at('node_modules'), 'junction');
  rmSync(work.at(`dist/${readdirSync(work.at('dist')).find((name) => name.startsWith('main'))}`));
  const { code, stderr } = await run(work, ['check', 'a.yaml'], { cli: work.at('dist/cli.js') });
  expect([code, stderr]).toEqual([3, expect.stringContaining('Install it again')]);
});
