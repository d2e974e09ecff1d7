import { expect, test } from 'vitest';
import { usualPlaces } from '../../src/pdf/candidates.js';
import { withDeadline } from '../../src/pdf/deadline.js';
import { browserFlags } from '../../src/pdf/process.js';

test('the sandbox is off only for root', () => {
  expect([0, 1000].map((uid) => browserFlags(uid).includes('--no-sandbox'))).toEqual([true, false]);
});

test('Edge is looked for where Windows keeps it', () => {
  expect(usualPlaces('win32', { 'PROGRAMFILES(X86)': 'C:\\Program Files (x86)' })).toContain(
    'C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe',
  );
});

test("a browser started from an Administrator's terminal is told to stay as it is", () => {
  expect(browserFlags()).toEqual(expect.arrayContaining(['--enable-automation', '--do-not-de-elevate']));
});

test('our own long calculation does not use up the time that the browser has to answer', async () => {
  const answer = withDeadline(new Promise((resolve) => setTimeout(resolve, 1200, 'answer')), 1);
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1500);
  expect(await answer).toBe('answer');
});
