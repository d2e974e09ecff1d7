import { chmodSync, existsSync, readdirSync, readFileSync, rmSync, statSync, utimesSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import { describe, expect, test } from 'vitest';
import { run } from '../support/cli.js';
import { device, WIFI } from '../support/device.js';
import { folder, inProject, MIC_B, MIC_B_TODAY } from '../support/files.js';
import { readPdf } from '../support/pdf.js';

const family = (...variants) =>
  `${MIC_B_TODAY}variants:\n${variants.map((variant) => `  - ${JSON.stringify(variant)}\n`).join('')}`;
const outputs = (work, out = 'out') =>
  readdirSync(work.at(out))
    .filter((name) => name !== '.mpe-report-cache')
    .sort();
const counts = ({ stdout }) => stdout.trim().split('\n').at(-1);
const NO_BROWSER = { env: { MPE_REPORT_BROWSER: 'no-such-browser' } };

test('a family gives a report per variant and a summary; one bad variant does not stop the rest', async () => {
  const work = folder({
    'f.yaml': family(
      { id: 'chip', set: { 'product.model': '=1+1' } },
      { id: 'bad', set: { 'wlan5.gain': '7' } },
      { id: 'big é#1', set: { 'wlan24.gain': '7 dBi' }, without: ['bt'] },
    ),
  });
  const result = await run(work, ['build', 'f.yaml']);
  expect([result.code, counts(result)]).toEqual([2, '2 built, 0 skipped, 1 failing, 1 broken']);
  expect(result.stderr).toMatch(/\[3\/3\] /);
  expect(outputs(work)).toEqual([
    'f-big é#1.html',
    'f-big é#1.pdf',
    'f-chip.html',
    'f-chip.pdf',
    'f-summary.csv',
    'f-summary.html',
    'f-summary.pdf',
  ]);

  const csv = work.read('out/f-summary.csv');
  expect(csv).toMatch(/^\ufeff.*\r\n/);
  const rows = parse(csv, { bom: true, columns: true });
  expect(rows).toMatchObject([
    { model: "'=1+1", verdict: 'compliant' },
    { verdict: 'broken' },
    { verdict: 'exceeds', worst_case: 'yes' },
  ]);
  // 29 dBm + 7 dBi is 3981 mW, or 7.920 W/m² against 5.366, plus the 5 GHz radio's 0.0123.
  expect(Number(rows[2]['ised-rss102-6 ratio'])).toBeCloseTo(1.4883, 3);

  const summary = await readPdf(work.at('out/f-summary.pdf'));
  expect(summary.text).toMatch(
    /worst case of those assessed is big é#1.*chip =1\+1 0\.517 2\.86 Compliant 0\.955 0\.19 Compliant bad – – Not assessed/,
  );
  expect((await summary.pages[0].page.getAnnotations()).map(({ unsafeUrl }) => decodeURIComponent(unsafeUrl))).toEqual([
    'f-chip.pdf',
    'f-big é#1.pdf',
  ]);
});

test.each([
  ['differ by case', { 'f.yaml': family({ id: 'a' }, { id: 'A' }) }, /collide/],
  ['leave the folder', { 'f.yaml': family({ id: 'a' }, { id: '../../b' }) }, /cannot be part of a file name/],
  ['leave it on Windows', { 'f.yaml': family({ id: 'a' }, { id: 'x\\y' }) }, /cannot be part of a file name/],
  ['meet the summary', { 'f.yaml': family({ id: 'Summary' }) }, /collide/],
  ['meet another file', { 'f.yaml': family({ id: 'a' }), 'sub/F-a.yaml': MIC_B }, /collide/],
])('ids that %s are refused before anything is written', async (_, files, message) => {
  const work = folder(files);
  const { code, stderr } = await run(work, ['build', '.', '--format', 'html']);
  expect(stderr).toMatch(message);
  expect([code, existsSync(work.at('out'))]).toEqual([2, false]);
});

test('an output never replaces an input', async () => {
  const work = folder({ 'a.json': device(WIFI) });
  expect((await run(work, ['build', 'a.json', '--out', '.', '--format', 'json'])).stderr).toMatch(
    /would replace an input/,
  );
  expect(JSON.parse(work.read('a.json'))).toEqual(device(WIFI));
});

test('a revision goes into the file name, safely', async () => {
  const work = folder({ 'a.yaml': device(WIFI, { report: { revision: '../B:1' } }) });
  await run(work, ['build', 'a.yaml', '--format', 'json,csv']);
  expect(outputs(work)).toEqual(['a-r.._B_1.csv', 'a-r.._B_1.json']);
  expect(JSON.parse(work.read('out/a-r.._B_1.json'))).toEqual(
    JSON.parse((await run(work, ['check', 'a.yaml', '--json'])).stdout).reports[0],
  );
});

describe('incremental builds', () => {
  test('with all fresh no browser starts, and the verdict and warnings still count', async () => {
    const work = folder({
      'f.yaml': family({ id: 'a' }, { id: 'b', set: { distance: '25 cm' } }, { id: 'c', set: { 'bt.power': '1 W' } }),
    });
    await run(work, ['build', 'f.yaml']);
    work.write('f.yaml', `# Only a comment is new.\n${work.read('f.yaml')}`);
    work.write('spy.sh', '#!/bin/sh\ntouch started\n');
    chmodSync(work.at('spy.sh'), 0o755);
    const again = await run(work, ['build', 'f.yaml', '--browser', './spy.sh']);
    expect([again.code, counts(again), existsSync(work.at('started'))]).toEqual([
      1,
      '0 built, 3 skipped, 1 failing, 0 broken',
      false,
    ]);
    expect(again.stderr).toContain('ised-20cm');

    work.write('f.yaml', family({ id: 'a' }, { id: 'b', set: { distance: '30 cm' } }));
    const changed = await run(work, ['build', 'f.yaml']);
    expect(counts(changed)).toBe('1 built, 1 skipped, 0 failing, 0 broken');
    expect(changed.stderr).toMatch(/not deleted: out.f-c\.pdf/);
    expect([existsSync(work.at('out/f-c.pdf')), work.read('out/f-summary.csv').includes('f-c.pdf')]).toEqual([
      true,
      false,
    ]);
    expect(counts(await run(work, ['build', 'f.yaml', '--force']))).toBe('2 built, 0 skipped, 0 failing, 0 broken');
  });

  test('each thing that a report depends on rebuilds it', async () => {
    const font = readFileSync(inProject('test/data/cjk-sample.ttf'));
    const work = folder({
      'a.yaml': 'extends: base.yaml\n',
      'base.yaml': device([], {
        transmitters: 't.csv',
        lab: { logo: 'logo' },
        report: { templates: 'own', fonts: 'f.ttf' },
      }),
      't.csv': 'frequency,eirp\n1 GHz,1 mW\n',
      logo: readFileSync(inProject('test/data/logo.png')),
      'f.ttf': font,
      'own/notes.hbs': 'a',
    });
    const build = async (...args) =>
      counts(await run(work, ['build', 'a.yaml', '--format', 'html', ...args], NO_BROWSER)).slice(0, 7);
    const corrupt = () => {
      const { atime, mtime } = statSync(work.at('out/a.html'));
      work.write('out/a.html', work.read('out/a.html').replace('EIRP', 'PRIE'));
      utimesSync(work.at('out/a.html'), atime, mtime);
    };
    expect(await build()).toBe('1 built');
    for (const change of [
      () => work.write('base.yaml', work.read('base.yaml').replace('20 cm', '21 cm')),
      () => work.write('t.csv', 'frequency,eirp\n1 GHz,2 mW\n'),
      () => work.write('logo', readFileSync(inProject('test/data/logo.jpg'))),
      () => work.write('f.ttf', Buffer.concat([font, Buffer.alloc(4)])),
      () => work.write('own/more.css', 'p {}'),
      () => rmSync(work.at('out/a.html')),
      () => work.write('out/.mpe-report-cache', '{"broken'),
      corrupt,
    ]) {
      change();
      expect([await build(), await build()], String(change)).toEqual(['1 built', '0 built']);
    }
    expect(await build('--layout', 'lab')).toBe('1 built');
  });
});

test('a report has the same bytes alone and in a batch, at any --jobs', async () => {
  const variants = [
    { id: 'a', set: { 'report.paper': 'a4', 'product.name': 'Другой' } },
    { id: 'b', set: { 'report.layout': 'lab', rules: 'eu' } },
    { id: 'c', set: { 'report.notes': '$\\mathcal{A}$', 'report.number': 'N' } },
    { id: 'd', set: { 'report.layout': 'lab' } },
    { id: 'e' },
    { id: 'f', set: { 'report.layout': 'lab', 'product.model': 'F' } },
  ];
  const work = folder({ 'f.yaml': family(...variants) });
  for (const jobs of ['1', '3']) await run(work, ['build', 'f.yaml', '--format', 'pdf', '--out', jobs, '--jobs', jobs]);
  for (const variant of variants) {
    work.write('f.yaml', family(variant));
    await run(work, ['build', 'f.yaml', '--format', 'pdf']);
    const alone = work.read(`out/f-${variant.id}.pdf`, 'base64');
    expect(
      ['1', '3'].map((out) => work.read(`${out}/f-${variant.id}.pdf`, 'base64') === alone),
      variant.id,
    ).toEqual([true, true]);
  }
});
