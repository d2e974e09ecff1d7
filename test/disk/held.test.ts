import { expect, test } from 'vitest';
import { writeError } from '../../src/disk/write.js';
import { run } from '../support/cli.js';
import { folder, inProject, MIC_B } from '../support/files.js';

const build = (work, HELD, HELD_MS, HELD_CODE = 'EBUSY') =>
  run(work, ['build', 'a.yaml', '--format', 'html,json'], {
    node: ['--require', inProject('test/support/scanner.cjs')],
    env: { HELD, HELD_MS, HELD_CODE },
  });

// No process has this id.
const FILES = { 'a.yaml': MIC_B, 'out/a.html': 'old', 'out/.mpe-report-cache': '', 'out/.mpe-report-99999999.tmp': '' };

test.each([
  ['the report', 'a\\.html$', 1500, 'EBUSY'],
  ['the report', 'a\\.html$', 600, 'EPERM'],
  ['the scenario', 'a\\.yaml$', 600, 'EBUSY'],
  ['a new temporary file', '-1\\.tmp$', 600, 'EBUSY'],
  ['a temporary file of an earlier run', '99999999\\.tmp$', Infinity, 'EBUSY'],
  ['the cache', 'report-cache$', Infinity, 'EBUSY'],
  ['the cache', 'report-cache$', Infinity, 'EPERM'],
])('a scanner that holds %s (%s) for %d ms with %s fails no build', async (_, ...hold) => {
  const work = folder(FILES);
  expect((await build(work, ...hold)).code).toBe(0);
  expect(work.read('out/a.html')).toContain('0.517');
});

test('what the cache missed while it was held is saved afterwards', async () => {
  const work = folder(FILES);
  await build(work, 'report-cache$', 1500);
  expect((await build(work, '^$', 0)).stdout).toContain('0 built, 1 skipped');
});

test('a report that stays held is named, with the remedy', async () => {
  const work = folder(FILES);
  const { code, stderr } = await build(work, 'a\\.html$', Infinity);
  expect([code, stderr, work.read('out/a.html')]).toEqual([
    3,
    expect.stringMatching(/Cannot write out.a\.html.*Close the program/),
    'old',
  ]);
});

test.each([
  ['EBUSY', /Close the program.*PDF viewer/],
  ['EPERM', /Close the program.*PDF viewer/],
  ['ENOSPC', /disk is full/],
])('%s is explained', (code, message) => expect(writeError('a.pdf', { code }).message).toMatch(message));
