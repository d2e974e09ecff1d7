import { readdirSync, readFileSync, statSync } from 'node:fs';
import { utils, write } from '@e965/xlsx';
import { build } from 'rolldown';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { openBrowser } from '../support/browser.js';
import { run } from '../support/cli.js';
import { folder, inProject } from '../support/files.js';

const contentsOf = (at, path) =>
  readdirSync(at(path), { recursive: true })
    .filter((name) => statSync(at(`${path}/${name}`)).isFile())
    .map((name) => [`${path}/${name}`, readFileSync(at(`${path}/${name}`), 'base64')]);

let browser;
let page;

beforeAll(async () => {
  const { output } = await build({
    input: inProject('test/core/page.ts'),
    platform: 'browser',
    write: false,
    output: { format: 'iife', codeSplitting: false },
    onLog: (_, { code, message }) => code === 'UNRESOLVED_IMPORT' && expect.unreachable(message),
  });
  browser = await openBrowser();
  page = await browser.newPage();
  await page.addScriptTag({ content: output[0].code });
});

afterAll(() => browser?.close());

const ROWS = [
  ['Mode', 'Frequency (MHz)', 'Power (dBm)', 'Gain (dBi)'],
  ['Réseau', '2412-2462', '28±1', 5],
];
const CSV = ROWS.map((row) => row.join(';')).join('\r\n');

test.each([
  ['t.csv', 'classic', CSV],
  ['legacy.csv', 'classic', Buffer.from(CSV, 'latin1')],
  ['wide.csv', 'classic', Buffer.from(`\ufeff${CSV}`, 'utf16le').swap16()],
  ['t.xlsx', 'lab', write(utils.book_new(utils.aoa_to_sheet(ROWS), 'Data'), { type: 'buffer' })],
])('a scenario with %s renders in a browser, from memory, as %s', async (name, layout, table) => {
  const work = folder({
    'p/a.yaml': `extends: ../p/lab/base.yaml\nproduct: { name: X }\ndistance: 20 cm\ntransmitters: tables\\${name}\n`,
    'p/lab/base.yaml': `lab: { logo: logo.png }\nreport: { layout: ${layout} }\n`,
    'p/lab/logo.png': readFileSync(inProject('test/data/logo.png')),
    [`p/tables/${name}`]: table,
  });
  const shipped = [...contentsOf(inProject, 'templates'), ...contentsOf(inProject, 'dist/styles')];
  const html = await page.evaluate(
    (...args) => globalThis.render(...args),
    shipped,
    contentsOf(work.at, 'p'),
    'p/a.yaml',
  );
  await run(work, ['build', 'p/a.yaml', '--format', 'html']);
  expect(html === work.read('out/a.html')).toBe(true);

  const shown = await browser.newPage();
  await shown.setContent(html);
  // 34 dBm is 2512 mW, which gives 0.4997 mW/cm² at 20 cm.
  expect(await shown.evaluate(() => document.body.textContent)).toMatch(/Réseau.*0\.500/s);
});
