import { beforeAll, describe, expect, test } from 'vitest';
import { device, WIFI } from '../support/device.js';
import { MIC_B, MIC_B_TODAY } from '../support/files.js';
import { printed } from '../support/pdf.js';

describe('the source report', () => {
  let report;
  beforeAll(async () => {
    report = await printed(MIC_B);
  });

  test('has its sections in order, as bookmarks too', async () => {
    const titles = (items) => items.flatMap(({ title, items: below }) => [title, ...titles(below)]);
    const headings = [
      'MAXIMUM PERMISSIBLE EXPOSURE',
      'FCC RULES',
      'IC RULES',
      'EQUATIONS',
      'LIMITS',
      '1. Stand Alone Transmitter Calculation',
      'RESULTS',
      '2. Collocated MPE Calculations',
      'RESULTS',
      'CONCLUSION',
    ];
    expect(report.text).toMatch(new RegExp(headings.join('.*')));
    expect(titles(await report.pdf.getOutline())).toEqual(headings);
    expect(report.code).toBe(0);
  });

  test('has every figure of Tables A and B', () => {
    expect(report.text).toMatch(/Table A .*\(mW\/cm²\) 5 GHz WLAN 0.20 13.90 3.56 0.11 0.011 .*Table B /);
    expect(report.text).toContain(
      '5 GHz WLAN 0.20 13.90 3.56 0.11 5.17 0.011 0.517 2.4 GHz WLAN 0.20 29.00 5.00 5.00 0.500 2.4 GHz Bluetooth 0.20 10.00 5.00 0.06 0.006',
    );
  });

  test('has none of the misprints', () => {
    for (const right of [
      '3.0–30 1842/f 4.89/f *(900/f²) 6',
      'Total IC Power Density (W/m²)',
      '3. A magnetic field strength',
      'S = 1.0 mW/cm²',
      'S = 10 W/m²',
    ])
      expect(report.text).toContain(right);
    expect(report.text).not.toMatch(/Permissive Exposure|#|mWc|\^|undefined|null|NaN/);
  });

  test('carries the product and the page number on every page', () => {
    for (const [index, { text }] of report.pages.entries()) {
      expect(text).toContain('MIC-B WiFi 11an Module');
      expect(text).toContain(`Page ${index + 1} of ${report.pages.length}`);
    }
  });

  test('has an HTML file that needs nothing else', () => {
    const html = report.work.read('out/a.html');
    expect(html).toMatch(/^<!doctype html>.*>0\.517</s);
    expect(html).not.toMatch(/<script|<link|url\((?!data:)|(src|href)="(?!data:|#)/);
  });
});

test("under today's rules it shows limits and ratios", async () => {
  const { text, code } = await printed(MIC_B, ['--rules', 'fcc,ised']);
  expect(text).toContain('5 GHz WLAN 5150–5850 0.20 13.90 3.56 0.011 1.000 0.011 0.517');
  expect(text).toContain(
    '5 GHz WLAN 5150–5850 0.20 13.90 3.56 0.11 9.01 0.012 0.955 2.4 GHz WLAN 2412–2462 0.20 29.00 5.00 5.00 5.37 0.931',
  );
  expect(code).toBe(0);
});

describe.each(['classic', 'lab'])('in %s, prose follows the result', (layout) => {
  const PASSING = /\bcompl(y|ies)\b|compliance|\bmeets the\b|respecte/i;
  const print = (scenario) => printed(scenario, ['--layout', layout]);

  test("over Canada's limit", async () => {
    const { text, code } = await print(MIC_B_TODAY.replace('29 dBm', '29.3 dBm'));
    expect(text).toMatch(
      /exceeds the ISED limit for Canada.*1\.022.*exceeds the limit for general public exposure in Canada/,
    );
    expect(text).not.toMatch(PASSING);
    expect(code).toBe(1);
  });

  test('at a ratio of 1.0004', async () => {
    const { text } = await print(device({ frequency: '2450 MHz', eirp: `${1.0004 * 1600 * Math.PI} mW` }));
    expect(text).toMatch(/1\.0004 1\.0000 1\.0004 Exceeds/);
    expect(text).not.toMatch(PASSING);
  });

  test('close to the body', async () => {
    const { text, code } = await print(device(WIFI, { distance: '5 mm' }));
    expect(text).toContain('That needs a SAR evaluation.');
    expect(text).not.toMatch(new RegExp(`${PASSING.source}|\\bPass\\b`));
    expect(code).toBe(1);
  });

  test('when exempt', async () => {
    const { text, code } = await print(device({ ...WIFI, power: '2.5 mW', gain: '0 dBi' }, { distance: '5 mm' }));
    expect(text).toMatch(/2\.500 ≤ 2\.744 mW.*every transmitter is exempt from routine evaluation/);
    expect(text).not.toMatch(/complies|Compliant/);
    expect(code).toBe(0);
  });
});

test('with nothing simultaneous, section 2 goes, and a collocated row still shows', async () => {
  const { text } = await printed(`${MIC_B}simultaneous: none\n`);
  expect(text).not.toMatch(/Collocated MPE|Table B|on together/);
  expect(text).toContain('2.4 GHz WLAN 0.20 29.00 5.00 5.00 0.500');
});

test('a row with tolerance, loss, duty and reflection can be redone from the page', async () => {
  const row = { ...WIFI, band: '2.4 GHz', tolerance: '1 dB', loss: '4 dB', duty: '50 %' };
  const { text } = await printed(device(row, { reflection: 'ground' }));
  // 20 + 1 − 4 + 3 dBm at half duty is 50 mW; times 2.56 over 5026.5 cm².
  expect(text).toMatch(/Reflection factor: 2\.56.*2450 20\.00 1\.00 4\.00 3\.00 50 50\.00.*0\.20 50\.00 0\.025/);
});

test('a limit from E and H is said to be one, and an unconfirmed clause is not cited', async () => {
  const { text } = await printed(
    device({ ...WIFI, frequency: '27 MHz' }, { rules: ['ised-sc6-1999', 'ised', 'icnirp-2020'] }),
  );
  expect(text).toContain('the lower of E²/377 and 377·H²');
  expect(text).not.toMatch(/Section 6\.6|5\.3\.2|Table [78]|v0[67]/);
});
