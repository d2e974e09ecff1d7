// Windows' own Node, with its paths, drives and shares. No Windows browser is to be had, so nothing is printed.

import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, cpSync, mkdirSync, openSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, inject, test } from 'vitest';
import { run, until } from '../support/cli.js';
import { device, WIFI } from '../support/device.js';
import { folder, MIC_B_TODAY } from '../support/files.js';

const installed = inject('installedWithoutBrowser');
const [prefix, logs] = [folder(), folder()];
const env = { ...process.env, WINEPREFIX: prefix.path, WINEDLLOVERRIDES: 'mscoree,mshtml=', WINEDEBUG: '-all' };
const FAILING = device({ ...WIFI, power: '10 W' });
let runs = 0;

/** Output goes to files, since Node under Wine cannot write to a pipe. `cwd` is a folder of drive C. */
function start(cwd, ...args) {
  const paths = ['out', 'err'].map((stream) => logs.at(`${++runs}.${stream}`));
  const files = paths.map((path) => openSync(path, 'w'));
  const child = spawn('wine', [inject('nodes').windows, `Z:${installed}/dist/cli.js`, ...args], {
    cwd: prefix.at(`drive_c/${cwd}`),
    env,
    stdio: ['ignore', ...files],
  });
  files.forEach(closeSync);
  const seen = () => ({ stdout: readFileSync(paths[0], 'utf8'), stderr: readFileSync(paths[1], 'utf8') });
  return { child, seen, done: once(child, 'exit').then(([code]) => ({ code, ...seen() })) };
}

const onWindows = (...args) => start(...args).done;

beforeAll(() => {
  execFileSync('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });
  prefix.write('drive_c/work/w1.yaml', device(WIFI));
  prefix.write('drive_c/work/W2.YAML', FAILING);
  mkdirSync(prefix.at('dosdevices/unc/srv'), { recursive: true });
  symlinkSync(folder({ 'w1.yaml': device(WIFI), 'W2.yaml': FAILING }).path, prefix.at('dosdevices/unc/srv/share'));
});

afterAll(() => {
  for (const option of ['-k', '-w']) spawnSync('wineserver', [option], { env });
});

test('it is Windows', async () => {
  expect(JSON.parse((await onWindows('work', 'doctor', '--json')).stdout)).toMatchObject({
    system: expect.stringMatching(/^win32 /),
    checks: [
      { name: 'Browser', ok: false, detail: expect.stringContaining('Install Microsoft Edge') },
      { name: 'Reference calculations', ok: true },
    ],
  });
});

test('every fixture gives the HTML that it gives on Linux', async () => {
  const linux = folder();
  for (const path of [linux.path, prefix.at('drive_c/My Reports')])
    cpSync(join(installed, 'fixtures'), path, { recursive: true });
  const [there, here] = [
    await onWindows('My Reports', 'build', '*.yaml', '--format', 'html'),
    await run(linux, ['build', '*.yaml', '--format', 'html'], { cli: `${installed}/dist/cli.js` }),
  ];
  expect([there.code, there.stdout.replaceAll('\\', '/')]).toEqual([here.code, here.stdout]);
  const names = here.stdout.match(/out\/\S+\.html/g);
  expect(names.length).toBeGreaterThan(9);
  expect(names.filter((name) => prefix.read(`drive_c/My Reports/${name}`) !== linux.read(name))).toEqual([]);
});

test.each([
  '*.yaml',
  'C:\\WORK\\w*.yaml',
  'c:w*.yaml',
  '..\\WORK\\*.yaml',
  '..\\w*\\*.yaml',
  '\\\\srv\\share\\w*.yaml',
  '\\\\srv\\share',
  '\\\\?\\C:\\work\\*.yaml',
])('%s finds the failing product too', async (input) => {
  const { code, stdout } = await onWindows('work', 'check', input, '--json');
  expect([code, JSON.parse(stdout).reports.map(({ id }) => id)]).toEqual([1, ['W2', 'w1']]);
});

test('revise replaces the scenario', async () => {
  prefix.write('drive_c/revised/a.yaml', MIC_B_TODAY.replaceAll('\n', '\r\n'));
  const args = ['revise', 'a.yaml', '--set', 'wlan24.power=28 dBm', '--reason', 'Firmware', '--format', 'html'];
  expect((await onWindows('revised', ...args)).code).toBe(0);
  expect(prefix.read('drive_c/revised/a.yaml')).toMatch(/power: 28 dBm.*revision: 2\r\n/s);
});

test('the preview refreshes for a name typed in another letter case', async () => {
  prefix.write('drive_c/watched/gateway.yaml', MIC_B_TODAY);
  const { child, seen, done } = start('watched', 'preview', 'Gateway.yaml');
  await until(() => seen().stdout.includes('\n') || child.exitCode !== null);
  const page = async () => (await fetch(seen().stdout.trim())).text();
  expect(await page()).toContain('0.955');
  prefix.write('drive_c/watched/gateway.yaml', MIC_B_TODAY.replace('29 dBm', '29.3 dBm'));
  await expect.poll(async () => (await page()).includes('1.022'), { timeout: 60_000, interval: 500 }).toBe(true);
  child.kill();
  await done;
});

test('the editor reads a table beside a scenario on a drive, and saves with its line ends', async () => {
  const text = 'product: { name: X }\r\ndistance: 20 cm\r\ntransmitters: tables\\t.csv\r\n';
  prefix.write('drive_c/edited/lab/a.yaml', text);
  prefix.write('drive_c/edited/lab/tables/t.csv', 'table');
  const { child, seen, done } = start('edited', 'edit', 'C:\\Edited\\lab\\a.yaml');
  await until(() => seen().stdout.includes('\n') || child.exitCode !== null);
  const url = new URL(seen().stdout.trim());
  async function call(name, body) {
    const response = await fetch(url + name, {
      method: 'POST',
      headers: { origin: url.origin },
      body: JSON.stringify(body),
    });
    return (await response.json()).answer;
  }
  const { scenario: file } = await call('start', {});
  const { stored, files } = await call('read', { file });
  expect(files).toEqual({ 'C:/Edited/lab/tables/t.csv': btoa('table') });
  await call('save', { file, text: stored.text.replace('20', '25'), digest: stored.digest, attachments: [] });
  expect(prefix.read('drive_c/edited/lab/a.yaml')).toBe(text.replace('20', '25'));
  child.kill();
  await done;
});
