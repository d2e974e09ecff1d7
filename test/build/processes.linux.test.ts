// These tests stop and kill real processes, which they find through /proc. They need Linux.

import { chmodSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run, start, until } from '../support/cli.js';
import { folder, MIC_B } from '../support/files.js';
import { readPdf } from '../support/pdf.js';

const COUNT = 40;
const FAMILY = `${MIC_B}variants:\n${Array.from({ length: COUNT }, (_, n) => `  - id: v${n}\n`).join('')}`;

/** Every live process. One that ends while it is being read is left out. */
function processes() {
  return readdirSync('/proc')
    .filter((name) => /^\d+$/.test(name))
    .flatMap((pid) => {
      try {
        const [state, , group] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(') ').at(-1).split(' ');
        return state === 'Z'
          ? []
          : [{ pid: Number(pid), group: Number(group), command: readFileSync(`/proc/${pid}/cmdline`, 'utf8') }];
      } catch {
        return [];
      }
    });
}

/** The processes of a run's browsers: those with a profile in its temporary folder, and all in the first one's group. */
const browsersOf = (temporary) =>
  processes().filter(
    ({ group, command }) => group === temporary.group || command.includes(`--user-data-dir=${temporary.path}`),
  );

async function underWay(...args) {
  const [work, temporary] = [folder({ 'f.yaml': FAMILY }), folder()];
  const running = start(work, ['build', 'f.yaml', '--format', 'pdf', ...args], { env: { TMPDIR: temporary.path } });
  await until(() => running.seen.stderr.includes('[3/'));
  temporary.group = browsersOf(temporary)[0].group;
  return { work, temporary, ...running };
}

test.each([
  ['crashes', 'SIGKILL', []],
  ['hangs', 'SIGSTOP', ['--timeout', '5']],
])('a browser that %s is restarted, and its reports are printed again', async (_, signal, args) => {
  const { work, temporary, done } = await underWay(...args);
  process.kill(-temporary.group, signal);
  const { code, stdout } = await done;
  expect([code, stdout]).toEqual([0, expect.stringContaining(`${COUNT} built`)]);
  expect((await readPdf(work.at(`out/f-v${COUNT - 1}.pdf`))).text).toContain('0.517');
  await until(() => browsersOf(temporary).length === 0);
  expect(readdirSync(temporary.path)).toEqual([]);
});

test.each([
  ['SIGINT', 130],
  ['SIGTERM', 143],
  ['SIGKILL', null],
])('%s leaves no browser and no partial file, and the next run continues', async (signal, exitCode) => {
  const { work, temporary, child, done } = await underWay();
  expect(browsersOf(temporary)).not.toEqual([]);
  child.kill(signal);
  expect((await done).code).toBe(exitCode);
  await until(() => browsersOf(temporary).length === 0);
  const files = readdirSync(work.at('out')).filter((name) => name.endsWith('.pdf'));
  expect(files.length).toBeLessThan(COUNT);
  for (const name of files) expect(work.read(`out/${name}`, 'latin1')).toMatch(/%%EOF\n$/);

  const [, built, skipped] = /(\d+) built, (\d+) skipped/
    .exec((await run(work, ['build', 'f.yaml', '--format', 'pdf'])).stdout)
    .map(Number);
  expect([built + skipped, skipped >= 3]).toEqual([COUNT, true]);
  expect(readdirSync(work.at('out')).filter((name) => name.endsWith('.tmp'))).toEqual([]);
});

test('a report that never meets its deadline fails with a remedy', async () => {
  const { code, stderr } = await run(folder({ 'a.yaml': MIC_B }), ['build', 'a.yaml', '--timeout', '0.001']);
  expect([code, stderr]).toEqual([3, expect.stringMatching(/failed 3 times.*--timeout/)]);
});

test('a browser that keeps failing is not tried on every report', async () => {
  const { code, stderr } = await run(folder({ 'f.yaml': FAMILY }), [
    'build',
    'f.yaml',
    '--format',
    'pdf',
    '--timeout',
    '0.001',
  ]);
  expect([code, stderr]).toEqual([3, expect.stringContaining('the remaining PDFs were not printed')]);
});

test('a page that crashes is replaced', async () => {
  const { temporary, done } = await underWay();
  const renderers = browsersOf(temporary).filter(({ command }) => command.includes('--type=renderer'));
  expect(renderers).not.toEqual([]);
  for (const { pid } of renderers) process.kill(pid, 'SIGKILL');
  expect(await done).toMatchObject({ code: 0, stdout: expect.stringContaining(`${COUNT} built`) });
});

test('a write that the disk cuts short leaves the old file whole', async () => {
  const work = folder({ 'a.yaml': MIC_B, 'out/a.html': 'old' });
  const { code, stderr } = await run(work, ['build', 'a.yaml', '--format', 'html'], {
    wrapper: ['sh', '-c', 'ulimit -f 50 && exec "$@"', 'sh'],
  });
  expect([code, stderr]).toEqual([
    3,
    expect.stringMatching(/a\.html was not replaced.*Cannot write out\/a\.html.*Free some space/s),
  ]);
  expect([readdirSync(work.at('out')), work.read('out/a.html')]).toEqual([['a.html'], 'old']);
});

test('a PDF that cannot be replaced does not stop the others', async () => {
  const work = folder({ 'a.yaml': MIC_B, 'b.yaml': MIC_B });
  mkdirSync(work.at('out/a.pdf'), { recursive: true });
  const { code, stdout, stderr } = await run(work, ['build', '.']);
  expect([code, stderr]).toEqual([3, expect.stringContaining('Cannot write out/a.pdf')]);
  expect(stdout).toContain('1 built, 0 skipped, 0 failing, 1 broken');
});

test.each([
  ['is missing', null, /no such program/],
  ['has no sandbox', '#!/bin/sh\necho "No usable sandbox!" >&2\nexit 1\n', /sandbox cannot start/],
  ['is no browser', '#!/bin/sh\nexit 0\n', /ended with code 0/],
])('where the browser %s, the HTML is written and the message says how to get one', async (_, script, cause) => {
  const work = folder({ 'a.yaml': MIC_B, ...(script && { browser: script }) });
  if (script) chmodSync(work.at('browser'), 0o755);
  const { code, stderr } = await run(work, ['build', 'a.yaml'], { env: { MPE_REPORT_BROWSER: work.at('browser') } });
  expect(stderr).toMatch(cause);
  expect(stderr).toMatch(/Install Microsoft Edge, Google Chrome or Chromium/);
  expect([code, work.read('out/a.html').includes('0.517')]).toEqual([3, true]);
});

test('a first run unpacks the browser into the cache, and leaves only the reports in the working folder', async () => {
  const [work, cache] = [folder({ 'a.yaml': MIC_B }), folder()];
  const { code } = await run(work, ['build', 'a.yaml'], {
    env: { XDG_CACHE_HOME: cache.path, MPE_REPORT_BROWSER: '' },
  });
  expect([code, readdirSync(work.path), readdirSync(cache.path)]).toEqual([0, ['a.yaml', 'out'], ['mpe-report']]);
});

test('an interruption of `revise` leaves the scenario as it was', async () => {
  const work = folder({ 'a.yaml': FAMILY });
  const { child, seen, done } = start(work, [
    'revise',
    'a.yaml',
    '--set',
    'wlan24.power=28 dBm',
    '--reason',
    'Firmware',
  ]);
  await until(() => seen.stderr.includes('[1/'));
  child.kill('SIGINT');
  expect((await done).code).toBe(130);
  expect([work.read('a.yaml'), readdirSync(work.at('out')).filter((name) => name.startsWith('a'))]).toEqual([
    FAMILY,
    [],
  ]);
});
