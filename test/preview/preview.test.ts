import { once } from 'node:events';
import { renameSync } from 'node:fs';
import { get } from 'node:http';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openBrowser } from '../support/browser.js';
import { start, until } from '../support/cli.js';
import { folder, MIC_B_TODAY } from '../support/files.js';

const work = folder({ 'a.yaml': 'extends: base/b.yaml\n', 'base/b.yaml': MIC_B_TODAY });
let browser;
let preview;
let url;

beforeAll(async () => {
  preview = start(work, ['preview', 'a.yaml']);
  await until(() => preview.seen.stdout.includes('\n'));
  url = new URL(preview.seen.stdout.trim());
});

afterAll(async () => {
  preview.child.kill('SIGINT');
  await Promise.all([preview.done, browser?.close()]);
});

function saveByRenaming(name, content) {
  work.write(`${name}.tmp`, content);
  renameSync(work.at(`${name}.tmp`), work.at(name));
}

test('a real browser follows an edit, an error and a recovery', async () => {
  browser = await openBrowser();
  const page = await browser.newPage();
  const shown = () => page.evaluate(() => document.body?.textContent ?? '').catch(() => '');
  const shows = (text) => expect.poll(shown, { timeout: 60_000 }).toContain(text);
  await page.goto(url.href);
  await shows('0.955');

  saveByRenaming('base/b.yaml', MIC_B_TODAY.replace('29 dBm', '29.3 dBm'));
  await shows('1.022');

  work.write('base/b.yaml', MIC_B_TODAY.replace('29 dBm', '<b>29</b>'));
  await shows('b.yaml:8:');
  expect(await shown()).toMatch(/"<b>29<\/b>" cannot be read/);
  expect(await shown()).not.toContain('1.022');

  saveByRenaming('base/b.yaml', MIC_B_TODAY);
  await shows('0.955');

  work.write('a.yaml', 'extends: base/b.yaml\nreport: { templates: new/own }\n');
  await shows('is not a folder');
  work.write('new/own/conclusion.hbs', 'First wording');
  await shows('First wording');
  saveByRenaming('new/own/conclusion.hbs', 'Second wording');
  await shows('Second wording');
});

test.each([
  ['/', 'localhost', 200],
  ['/', 'example.com', 403],
  ['/events', '127.0.0.1.example.com', 403],
  ['/a.yaml', '127.0.0.1', 404],
  ['/../a.yaml', '127.0.0.1', 404],
])('%s under the name %s answers %d', async (path, name, status) => {
  expect(url.hostname).toBe('127.0.0.1');
  const [response] = await once(
    get({ host: url.hostname, port: url.port, path, headers: { host: `${name}:${url.port}` } }),
    'response',
  );
  response.destroy();
  expect(response.statusCode).toBe(status);
});
