// The bundled browser is for Linux only.

import { chmodSync, mkdirSync, readdirSync, statSync, truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../support/cli.js';
import { folder, MIC_B } from '../support/files.js';

const build = (env) =>
  run(folder({ 'a.yaml': MIC_B }), ['build', 'a.yaml'], { env: { MPE_REPORT_BROWSER: '', ...env } });
const browserOf = async (env) => {
  const { stdout } = await run(folder(), ['doctor', '--json'], { env: { MPE_REPORT_BROWSER: '', ...env } });
  return JSON.parse(stdout).checks[0].detail;
};

// Nobody can make a folder below a file, not even root.
const UNWRITABLE = folder({ file: '' }).at('file/home');

test('without a home to write to, the browser is unpacked among the temporary files', async () => {
  const temporary = folder();
  const env = { HOME: UNWRITABLE, XDG_CACHE_HOME: '', TMPDIR: temporary.path };
  expect(await browserOf(env)).toContain(temporary.at(`mpe-report-cache-${process.getuid()}/chromium-`));
});

test('a cache folder that others may write to is not used', async () => {
  const temporary = folder();
  const planted = temporary.at(`mpe-report-cache-${process.getuid()}`);
  mkdirSync(planted);
  chmodSync(planted, 0o777);
  expect(await browserOf({ HOME: UNWRITABLE, XDG_CACHE_HOME: '', TMPDIR: temporary.path })).toMatch(/Chrome\/\d+/);
  expect(readdirSync(planted)).toEqual([]);
});

test('a temporary folder that does not exist is not needed', async () => {
  expect(await build({ TMPDIR: UNWRITABLE })).toMatchObject({ code: 0 });
});

test.each(['headless-shell', 'lib/libnss3.so'])('%s is unpacked again only once it is truncated', async (name) => {
  const cache = folder();
  await build({ XDG_CACHE_HOME: cache.path });
  const path = cache.at(`mpe-report/${readdirSync(cache.at('mpe-report'))[0]}/${name}`);
  const { size, ctimeMs } = statSync(path);
  await build({ XDG_CACHE_HOME: cache.path });
  expect(statSync(path).ctimeMs).toBe(ctimeMs);
  truncateSync(path, 1000);
  expect((await build({ XDG_CACHE_HOME: cache.path })).code).toBe(0);
  expect(statSync(path).size).toBe(size);
});
