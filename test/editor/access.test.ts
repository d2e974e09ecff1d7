import { expect, test } from 'vitest';
import { editor, FORMS } from '../support/editor.js';
import { folder } from '../support/files.js';

const SHEET =
  'Mode,Channel,Frequency (MHz),Power (dBm),Gain (dBi),Zork\n802.11b,1,2412,20,3,2\n802.11b,11,2462,27,3,2\n';

test.each(FORMS)('%s, axe finds no serious fault on any screen, and none is wider than 1280 pixels', async (form) => {
  const work = folder({ 'lab.csv': SHEET });
  const page = await editor(form, work);
  async function examine(state) {
    await page.page.$$eval('details', (all) => all.map((own) => own.setAttribute('open', '')));
    expect(await page.seriousFaults(), state).toEqual([]);
    const overflowing = (all) => all.filter((own) => own.scrollWidth > own.clientWidth).map((own) => own.tagName);
    expect(await page.page.$$eval('html, main, [role=tabpanel]', overflowing), state).toEqual([]);
  }
  await examine('first screen');
  await page.drop(work.at('lab.csv'));
  await page.shows(/To settle/);
  await examine('review');
  await page.click('Cancel');

  await page.click('Open the example');
  await page.click('Only certain combinations', 'radio');
  await page.tab('Family');
  await page.click('Add model');
  await page.tab('Power change');
  await page.fill('Value of change 1', '20 dB');
  await page.shows(/Verdict after/);
  for (const tab of ['Power change', 'Transmitters', 'Product', 'Rules', 'Report', 'Family', 'YAML', 'Preview']) {
    await page.tab(tab);
    await examine(tab);
  }
  await page.tab('Transmitters');
  await page.fill('Distance to people', '');
  await page.cell(1, 'Power');
  await page.type('1');
  await page.verdict(/No verdict/);
  await examine('errors');
  await page.click('Close');
  await page.click('Forget example.yaml');
  await examine('dialog');
});

test('the tabs follow the arrow keys', async () => {
  const page = await editor('stand-alone');
  await page.press('Tab', 'Tab', 'Tab', 'Enter');
  await page.verdict(/Compliant/);
  await page.tab('Transmitters');
  await page.press('ArrowRight', 'ArrowRight');
  await page.shows(/Rule sets/, 'main');
  await page.press('Home', 'ArrowLeft');
  await page.shows(/A scenario describes/, 'main');
});
