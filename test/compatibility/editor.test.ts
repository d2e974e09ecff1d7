import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../support/cli.js';
import { editor, eventually } from '../support/editor.js';
import { folder, inProject } from '../support/files.js';

test('the options of edit', async () => {
  expect((await run(folder(), ['edit', '--help'])).stdout).toMatch(
    /\[file\].*--port.*--no-open.*--browser.*--standalone/s,
  );
});

test('unsaved work that a browser holds from a release opens, with its table and its what-if', async () => {
  const page = await editor('stand-alone');
  const draft = readFileSync(inProject('test/compatibility/format-1/draft.json'), 'utf8');
  await page.page.evaluate(async (json) => {
    localStorage.setItem('mpe-report:draft:1-2', json);
    const settled = (request) =>
      new Promise((resolve) => request.addEventListener('success', () => resolve(request.result)));
    const opening = indexedDB.open('mpe-report');
    opening.onupgradeneeded = () => opening.result.createObjectStore('files');
    const files = (await settled(opening)).transaction('files', 'readwrite').objectStore('files');
    await settled(files.put(new TextEncoder().encode('Frequency (MHz),EIRP (dBm)\n2450,27\n'), 'abc'));
  }, draft);
  const next = await page.newTab();
  await next.click('Continue a.yaml');
  // 1 W at 20 cm.
  await eventually(() => next.table('Verdicts')).toEqual([['FCC', '0.199', 'Compliant']]);
});
