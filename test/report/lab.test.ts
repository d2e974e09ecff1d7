import { beforeAll, describe, expect, test } from 'vitest';
import { run } from '../support/cli.js';
import { device, WIFI } from '../support/device.js';
import { folder, inProject, MIC_B_TODAY } from '../support/files.js';
import { printed, readPdf, squeezed } from '../support/pdf.js';

describe('a lab report', () => {
  let report;
  beforeAll(async () => {
    report = await printed(`${MIC_B_TODAY}report: { layout: lab, paper: a4 }\n`);
  });

  test('has its parts in order, and is a draft until it is approved', () => {
    const parts = [
      'DRAFT',
      'RF Exposure Report',
      'Approved by',
      'Revision history',
      'Contents',
      'share of the limit',
      'declared by the applicant',
      'Decision rule',
      '► marks',
      'Worst case under FCC',
      'against distance',
      'Statement for the user manual',
      'à plus de 20 cm',
      'data for the official form',
      'Input fingerprint',
      'End of report',
    ];
    expect(report.text).toMatch(new RegExp(parts.join('.*')));
    expect(report.pages.every(({ text }) => text.includes('DRAFT'))).toBe(true);
    expect(report.pages[0].page.view.slice(2).map(Math.round)).toEqual([595, 842]);
  });

  test('has contents whose numbers and links lead to their headings', async () => {
    const links = await report.pages[1].page.getAnnotations();
    const entries = [
      ...report.pages[1].text.split('Contents')[1].matchAll(/ (\d(?:\.\d)? \D.*?) (\d+)(?= \d(?:\.\d)? \D)/g),
    ].slice(0, links.length);
    expect(links.length).toBe(12);
    expect(entries.length).toBe(12);
    for (const [index, [, heading, page]] of entries.entries()) {
      const [target] = await report.pdf.getDestination(links[index].dest);
      expect((await report.pdf.getPageIndex(target)) + 1).toBe(Number(page));
      expect(report.pages[page - 1].text.split(heading).length - 1).toBe(page === '2' ? 2 : 1);
    }
  });

  test('works the worst case with the numbers of its table row', () => {
    expect(report.text).toContain('2412–2462 20 2511.89 4.997 5.366 0.931');
    const worked = squeezed(report.text.split('Worst case under ISED')[1]);
    for (const figure of ['29.00+5.00', '2511.89mW', '4.997', '5.366', '0.012+0.931+0.012=0.955'])
      expect(worked).toContain(figure);
  });

  test('draws its charts as vectors', () => {
    expect(report.work.read('out/a.html').match(/<svg class="chart"/g)).toHaveLength(4);
    expect(report.bytes.includes('/Subtype /Image')).toBe(false);
  });
});

test('antennas with their own distances are named in the manual', async () => {
  const rows = (power) => [
    { ...WIFI, id: 'far', power, gain: '1 dBi' },
    { ...WIFI, id: 'worn', power: '0.5 mW', distance: '5 mm' },
  ];
  const print = (power) => printed(device(rows(power), { simultaneous: 'none' }), ['--layout', 'lab']);
  expect((await print('20 dBm')).text).toContain('this far from all persons: 20 cm (far); 5 mm (worn).');
});

test.each(['classic', 'lab'])(
  'every fixture prints in %s: small, in our fonts, with no placeholder',
  async (layout) => {
    const work = folder();
    const { stdout, code } = await run(work, ['build', inProject('fixtures'), '--layout', layout, '--format', 'pdf']);
    const files = stdout.match(/out\S+\.pdf/g);
    expect(files).toHaveLength(14);
    expect(code).toBe(0);
    for (const file of files) {
      const { bytes, fonts, text } = await readPdf(work.at(file));
      expect(bytes.length).toBeLessThan(500_000);
      expect(fonts.filter((name) => !/^(Arimo|KaTeX)/.test(name))).toEqual([]);
      expect(text).not.toMatch(/undefined|null|NaN|Infinity|\[object|\[\[|\[U\+/);
    }
  },
);
