import { expect, test } from 'vitest';
import { run } from '../support/cli.js';
import { device } from '../support/device.js';
import { folder } from '../support/files.js';

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');

// The stated limit: 2,000 variants of 100 rows. Each row has 1 mW, so the sum is 100 mW over 4π·d² cm².
const work = folder({
  'a.yaml': device([], { transmitters: 't.csv', variants: 'v.csv' }),
  't.csv': `frequency,eirp\n${lines(100, () => '2 GHz,1 mW')}`,
  'v.csv': `id,distance (cm)\n${lines(2000, (n) => `v${n},${40 - n / 100}`)}`,
});

// The JSON is 250 MB, so only its end is passed on.
const TAIL = `
let last = [];
process.stdout.write = (text, done) => { last = [...last.slice(-2), text]; done?.(); };
process.on('exit', () => require('node:fs').writeFileSync('tail.txt', last.join('')));`;
work.write('tail.cjs', TAIL);

test.each([
  ['check a.yaml --json', /"id": "a-v1999".*"worst_ratio": 0\.01987/s],
  ['diff a.yaml --set tx1.eirp=101mW', /a-v1999: compliant -> compliant.*0\.020 -> 0\.040/s],
  ['build a.yaml --format csv', /2000 built/],
])('`%s` on the largest family needs no more than a 96 MB heap', async (command, printed) => {
  const { code } = await run(work, command.split(' '), {
    node: ['--max-old-space-size=96', '--require', work.at('tail.cjs')],
  });
  expect(code).toBe(0);
  expect(work.read('tail.txt')).toMatch(printed);
});
