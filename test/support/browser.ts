import puppeteer from 'puppeteer-core';
import { candidates } from '../../src/pdf/candidates.js';
import { browserFlags } from '../../src/pdf/process.js';
import { folder } from './files.js';

/** The printer's own browser may reach no address at all, so this one is started apart, and may reach loopback. */
export async function openBrowser() {
  const { path, environment } = await candidates(undefined)[0].prepare(new AbortController().signal);
  const args = browserFlags().map((flag) => (flag.startsWith('--host-resolver') ? `${flag}, EXCLUDE 127.0.0.1` : flag));
  return puppeteer.launch({
    executablePath: path,
    env: { ...process.env, ...environment },
    args: [...args, `--user-data-dir=${folder().path}`, 'about:blank'],
    ignoreDefaultArgs: true,
    pipe: true,
  });
}
