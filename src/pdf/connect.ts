import type { Browser, ConnectionTransport, Page } from 'puppeteer-core';
import { EnvironmentError, messageOf } from '../base/errors.js';
import { showsImages } from './in-page.js';

export interface Connection {
  browser: Browser;
  /** As the browser gives it, such as `HeadlessChrome/147.0.7727.0`. */
  version: string;
  firstPage: Page;
  showsImages: boolean;
}

/** The first with `@page` margin boxes, which carry the running header. */
export const OLDEST_VERSION = 131;

/** Puppeteer would wait for ever for a page that it may not attach to, so the browser is asked directly. */
async function checkPagesAllowed(browser: Browser): Promise<void> {
  const session = await browser.target().createCDPSession();
  try {
    const { targetId } = await session.send('Target.createTarget', { url: 'about:blank' });
    await session.send('Target.attachToTarget', { targetId, flatten: true });
    await session.send('Target.closeTarget', { targetId });
  } catch (error) {
    if (!/not allowed/i.test(messageOf(error))) throw error;
    throw new EnvironmentError('the company policy DeveloperToolsAvailability forbids printing through it');
  }
}

/** Connects, and finds out at once whether this browser may print. It rejects with an EnvironmentError if not. */
export async function connect(transport: ConnectionTransport, mayHavePolicies: boolean): Promise<Connection> {
  // We start the browser ourselves, so the entry without the launcher will do. It declares the same types anew.
  const entry: unknown = await import('puppeteer-core/lib/esm/puppeteer/puppeteer-core-browser.js');
  const puppeteer = entry as Pick<typeof import('puppeteer-core'), 'connect'>;
  const browser = await puppeteer.connect({
    transport,
    defaultViewport: null,
    networkEnabled: false,
    protocolTimeout: 0,
  });
  const version = await browser.version();
  if (!(Number(/\/(\d+)/.exec(version)?.[1]) >= OLDEST_VERSION))
    throw new EnvironmentError(`it is ${version}, which is too old`);

  const [opened] = await browser.pages();
  if (!opened) await checkPagesAllowed(browser);
  const firstPage = opened ?? (await browser.newPage({ type: 'window' }));
  return { browser, version, firstPage, showsImages: !mayHavePolicies || (await firstPage.evaluate(showsImages)) };
}
