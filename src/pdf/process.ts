import { type ChildProcess, spawn, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import type { ConnectionTransport } from 'puppeteer-core';
import type { Candidate } from './candidates.js';

const FLAGS = [
  '--headless',
  // A pipe opens no port, and the browser ends by itself if we are killed.
  '--remote-debugging-pipe',
  '--no-first-run',
  '--no-default-browser-check',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-component-extensions-with-background-pages',
  '--disable-default-apps',
  '--disable-extensions',
  '--disable-sync',
  '--disable-quic',
  '--disable-breakpad',
  '--disable-crash-reporter',
  '--host-resolver-rules=MAP * ~NOTFOUND',
  '--no-proxy-server',
  '--password-store=basic',
  '--use-mock-keychain',
  '--disable-gpu',
  '--disable-software-rasterizer',
  '--disable-dev-shm-usage',
  '--disable-backgrounding-occluded-windows',
  '--disable-renderer-backgrounding',
  '--disable-features=Translate,MediaRouter,OptimizationHints,SpareRendererForSitePerProcess',
  // One process fewer to start; no page ever reaches the network.
  '--enable-features=NetworkServiceInProcess2',
  '--edge-skip-compat-layer-relaunch',
  '--font-render-hinting=none',
  '--force-color-profile=srgb',
  '--force-device-scale-factor=1',
  '--lang=en-US',
];

/** Chromium refuses to run as root with its sandbox. For everyone else it stays on. */
export function browserFlags(uid = process.getuid?.()): string[] {
  return uid === 0 ? [...FLAGS, '--no-sandbox'] : FLAGS;
}

/** Messages end with a zero byte. */
function pipeTransport(input: Writable, output: Readable): ConnectionTransport {
  const transport: ConnectionTransport = { send: (message) => input.write(`${message}\0`), close: () => input.end() };
  let pending: Buffer[] = [];
  output.on('data', (chunk: Buffer) => {
    let rest = chunk;
    for (let end = rest.indexOf(0); end >= 0; end = rest.indexOf(0)) {
      const message = Buffer.concat([...pending, rest.subarray(0, end)]).toString();
      // Puppeteer expects promises to settle between one message and the next.
      setImmediate(() => transport.onmessage?.(message));
      pending = [];
      rest = rest.subarray(end + 1);
    }
    pending.push(rest);
  });
  output.on('close', () => transport.onclose?.());
  // A broken pipe means that the browser has ended, which `ended` reports.
  for (const stream of [input, output]) stream.on('error', () => {});
  return transport;
}

/** A browser process with a profile of its own. We start it ourselves, so that it boots while Puppeteer loads. */
export class BrowserProcess {
  readonly transport: ConnectionTransport;
  /** Settles when the process is gone, with what it said last. */
  readonly ended: Promise<string>;
  readonly #child: ChildProcess;
  readonly #profile = mkdtempSync(join(tmpdir(), 'mpe-report-'));

  constructor({ path, environment }: Candidate) {
    try {
      this.#child = spawn(path, [...browserFlags(), `--user-data-dir=${this.#profile}`, 'about:blank'], {
        env: { ...process.env, ...environment, TMPDIR: this.#profile },
        stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
        // Its own process group, so that one signal ends all of its processes.
        detached: process.platform !== 'win32',
        windowsHide: true,
      });
    } catch (error) {
      this.#removeProfile();
      throw error;
    }
    let said = '';
    this.#child.stderr?.on('data', (chunk) => {
      said = (said + chunk).slice(-8000);
    });
    this.ended = new Promise((resolve) => {
      this.#child.on('error', (error) => resolve(error.message));
      this.#child.on('exit', (code, signal) =>
        setImmediate(() => resolve(said.trim() || `it ended with ${signal ?? `code ${code}`}`)),
      );
    });
    this.transport = pipeTransport(this.#child.stdio[3] as Writable, this.#child.stdio[4] as Readable);
  }

  /** Nothing in the profile is worth a graceful exit. */
  async stop(): Promise<void> {
    const { pid, exitCode } = this.#child;
    try {
      if (pid && process.platform !== 'win32') process.kill(-pid, 'SIGKILL');
      else if (pid && exitCode === null)
        spawnSync('taskkill', ['/pid', String(pid), '/t', '/f'], { windowsHide: true });
    } catch {
      // It has ended already.
    }
    this.#child.kill('SIGKILL');
    await this.ended;
    for (const stream of this.#child.stdio) stream?.destroy();
    this.#removeProfile();
  }

  #removeProfile(): void {
    try {
      rmSync(this.#profile, { recursive: true, force: true, maxRetries: 5, retryDelay: 50 });
    } catch {
      // A virus scanner may hold a file; the system clears its temporary folder in time.
    }
  }
}
