import type { Browser } from 'puppeteer-core';
import { EnvironmentError, messageOf } from '../errors.js';
import { type Candidate, candidates } from './candidates.js';
import { withDeadline } from './deadline.js';
import { BrowserProcess } from './process.js';

export interface RunningBrowser {
  browser: Browser;
  process: BrowserProcess;
  path: string;
  /** As the browser gives it, such as `HeadlessChrome/147.0.7727.0`. */
  version: string;
}

/** The first with `@page` margin boxes, which carry the running header. */
const OLDEST_VERSION = 131;
const START_SECONDS = 30;

const HOW_TO_GET_ONE = `Install Microsoft Edge, Google Chrome or Chromium (version ${OLDEST_VERSION} or later), or name one with --browser PATH or MPE_REPORT_BROWSER. HTML needs no browser: use --format html.`;

function explain(said: string): string {
  if (/ENOENT/.test(said)) return 'there is no such program';
  if (/EACCES/.test(said)) return 'it is not a program that you may run';
  if (/sandbox|namespace/i.test(said)) {
    return 'its sandbox cannot start on this system, and mpe-report does not turn the sandbox off. Use an installed Chrome, Edge or Chromium, or allow unprivileged user namespaces';
  }
  return said.split('\n').at(-1)?.slice(0, 300) ?? said;
}

async function connect(process: BrowserProcess): Promise<{ browser: Browser; version: string }> {
  // We start the browser ourselves, so the entry without the launcher will do. It declares the same types anew.
  const entry: unknown = await import('puppeteer-core/lib/esm/puppeteer/puppeteer-core-browser.js');
  const puppeteer = entry as Pick<typeof import('puppeteer-core'), 'connect'>;
  const browser = await puppeteer.connect({
    transport: process.transport,
    defaultViewport: null,
    networkEnabled: false,
    protocolTimeout: 0,
  });
  const version = await browser.version();
  if (Number(/\/(\d+)/.exec(version)?.[1]) >= OLDEST_VERSION) return { browser, version };
  throw new EnvironmentError(`it is ${version}, which is too old`);
}

async function start(candidate: Candidate, signal: AbortSignal): Promise<RunningBrowser> {
  await candidate.prepare?.(signal);
  signal.throwIfAborted();
  const process = new BrowserProcess(candidate);
  const stop = (): Promise<void> => process.stop();
  signal.addEventListener('abort', stop);
  try {
    const died = process.ended.then((said) => Promise.reject(new Error(said)));
    // A lost connection says less than the process's own last words.
    const connected = connect(process).catch((error) =>
      error instanceof EnvironmentError ? Promise.reject(error) : died,
    );
    return { ...(await withDeadline(Promise.race([connected, died]), START_SECONDS)), process, path: candidate.path };
  } catch (error) {
    await stop();
    throw error;
  } finally {
    signal.removeEventListener('abort', stop);
  }
}

/** Starts the first browser that works. */
export async function launch(named: string | undefined, signal: AbortSignal): Promise<RunningBrowser> {
  const failures: string[] = [];
  for (const candidate of candidates(named)) {
    try {
      return await start(candidate, signal);
    } catch (error) {
      signal.throwIfAborted();
      failures.push(`  ${candidate.path}: ${explain(messageOf(error))}.`);
    }
  }
  throw new EnvironmentError(
    ['No usable browser was found, so no PDF was printed.', ...failures, HOW_TO_GET_ONE].join('\n'),
  );
}
