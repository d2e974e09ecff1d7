// Only Linux lets a variable name a further font folder.

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { run } from '../support/cli.js';
import { device, WIFI } from '../support/device.js';
import { folder, inProject } from '../support/files.js';

const font = readFileSync(inProject('test/data/cjk-sample.ttf'));

test('an installed font is used, with a warning', async () => {
  const work = folder({
    'a.yaml': device(WIFI, { product: { name: '深圳' }, applicant: { name: '深圳' } }),
    'fonts/cjk.ttf': font,
  });
  const { stderr } = await run(work, ['build', 'a.yaml'], { env: { XDG_DATA_HOME: work.path } });
  expect(stderr).toMatch(/\[installed-font\].*product\.name and applicant\.name/);
  expect(work.read('out/a.html')).toContain('font-family:Extra1');
});
