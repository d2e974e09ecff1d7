// Debian's Chromium under company policies. Each run sees its own /etc/chromium, in a mount namespace.

import { chmodSync, existsSync, readdirSync } from 'node:fs';
import { expect, inject, test } from 'vitest';
import { run } from '../support/cli.js';
import { device, WIFI } from '../support/device.js';
import { folder, inProject } from '../support/files.js';

const CHROMIUM = '/usr/lib/chromium/chromium';
const WITH_LOGO = device(WIFI, { lab: { logo: inProject('test/data/logo.png') } });

const underPolicy = (work) =>
  `exec /usr/bin/unshare --map-root-user --mount /bin/sh -c '/bin/mount --bind ${work.at('etc')} /etc/chromium && exec ${CHROMIUM} --no-sandbox "$@"' sh "$@"`;
const plain = () => `exec ${CHROMIUM} "$@"`;

/** Builds on a machine whose only browsers are these scripts. */
async function buildWith(browsers, { policy = {}, scenario = WITH_LOGO, env = {} } = {}) {
  const work = folder({ 'a.yaml': scenario, 'etc/policies/managed/policy.json': policy });
  for (const [name, script] of Object.entries(browsers)) {
    work.write(`bin/${name}`, `#!/bin/sh\n${script(work)}\n`);
    chmodSync(work.at(`bin/${name}`), 0o755);
  }
  const result = await run(work, ['build', 'a.yaml'], {
    cli: `${inject('installedWithoutBrowser')}/dist/cli.js`,
    env: { PATH: work.at('bin'), MPE_REPORT_BROWSER: '', ...env },
  });
  return { ...result, work };
}

const POLICIES = [
  ['DeveloperToolsAvailability', 2],
  ['DefaultImagesSetting', 2],
  ['RemoteDebuggingAllowed', false],
  ['HeadlessMode', 2],
];

test.each(POLICIES)('%s=%s is named, and no timeout is waited for', async (name, value) => {
  const { code, stderr } = await buildWith({ chromium: underPolicy }, { policy: { [name]: value } });
  expect([code, stderr]).toEqual([3, expect.stringContaining(`company policy ${name}`)]);
  expect(stderr).not.toMatch(/did not answer|--timeout/);
});

test.each(POLICIES)('under %s=%s the next browser prints', async (name, value) => {
  const browsers = { 'google-chrome': underPolicy, chromium: plain };
  expect(await buildWith(browsers, { policy: { [name]: value } })).toMatchObject({ code: 0 });
});

test('a browser without images still prints a report that has none', async () => {
  const options = { policy: { DefaultImagesSetting: 2 }, scenario: device(WIFI) };
  expect(await buildWith({ chromium: underPolicy }, options)).toMatchObject({ code: 0 });
});

// Linux has no policy UserDataDir. A later option outranks ours just as that does.
test("a browser that takes the user's profile in place of ours is closed gracefully", async () => {
  const chromium = (work) => `${CHROMIUM} "$@" --user-data-dir=${work.at('own')}\necho $? > ${work.at('exit-code')}`;
  const { code, work } = await buildWith({ chromium });
  expect([code, work.read('exit-code'), existsSync(work.at('own/Default'))]).toEqual([0, '0\n', true]);
  expect(readdirSync(work.at('own'))).not.toContain('SingletonLock');
});

test.each([
  ['a long TMPDIR', () => ({ TMPDIR: folder({ [`${'x'.repeat(45)}/keep`]: '' }).at('x'.repeat(45)) })],
  ['a missing TMPDIR', () => ({ TMPDIR: folder().at('missing') })],
  ['a home that cannot be written', () => ({ HOME: folder({ file: '' }).at('file/home') })],
])('it prints with %s', async (_, env) => {
  expect(await buildWith({ chromium: plain }, { env: env() })).toMatchObject({ code: 0 });
});
