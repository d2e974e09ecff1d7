import { randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { codeOf, EnvironmentError, messageOf, problemsOf } from '../base/errors.js';
import { DISK } from '../disk/files.js';
import { shippedOnDisk } from '../disk/shipped.js';
import { assess } from '../exposure/assess.js';
import { assetReader } from '../report/assets.js';
import { renderReport } from '../report/render.js';
import type { Family } from '../scenario/family.js';
import { loadFamily } from '../scenario/load.js';
import type { LoadOptions } from '../scenario/options.js';
import { type PreviewState, previewPage } from './page.js';
import { Watcher } from './watch.js';

export interface Preview {
  url: string;
  close(): Promise<void>;
}

const HOST = '127.0.0.1';

async function stateOf({ members, sound, problems }: Family, wanted: string | null): Promise<PreviewState> {
  const variants = members.flatMap(({ variant }) => variant ?? []);
  const variant = variants.find((id) => id === wanted) ?? variants[0] ?? null;
  const state: PreviewState = { document: null, problems, warnings: [], variants, variant };
  const scenario = sound.find((own) => own.variant === variant)?.open();
  if (!scenario) return state;
  try {
    const assessment = assess(scenario);
    const document = await renderReport(assessment, assetReader(DISK)(scenario.assets), await shippedOnDisk());
    return { ...state, document, warnings: [...assessment.warnings, ...document.warnings] };
  } catch (error) {
    return { ...state, problems: [...problems, ...problemsOf(error)] };
  }
}

/** Serves the report and its refresh events on the loopback address, and no file. */
export async function startPreview(file: string, options: LoadOptions, port: number): Promise<Preview> {
  const listeners = new Set<ServerResponse>();
  let version = randomUUID();
  let family: Promise<Family>;

  const load = async (): Promise<Family> => {
    const loaded = await loadFamily(DISK, file, options);
    // A save between reading a new file and watching it would be missed, so read again.
    return (await watcher.follow(loaded.files)) ? load() : loaded;
  };
  const watcher = new Watcher(() => {
    family = family.then(load, load);
    version = randomUUID();
    for (const listener of listeners) listener.write(`data: ${version}\n\n`);
  });
  family = load();
  await family;

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const start = (status: number, type = 'text/plain'): ServerResponse =>
      response.writeHead(status, {
        'Content-Type': `${type}; charset=utf-8`,
        'Cache-Control': 'no-store',
        'X-Content-Type-Options': 'nosniff',
        'X-Frame-Options': 'DENY',
      });
    // Another site can point its own name at this address; its requests then carry that name.
    const hosts = [HOST, 'localhost'].map((name) => `${name}:${request.socket.localPort}`);
    const [path, query] = (request.url ?? '').split('?');
    if (!hosts.includes(request.headers.host?.toLowerCase() ?? ''))
      start(403).end('This preview answers only to its own address.\n');
    else if (request.method !== 'GET' && request.method !== 'HEAD') start(405).end('This preview can only be read.\n');
    else if (path === '/events') {
      start(200, 'text/event-stream').write(`retry: 500\ndata: ${version}\n\n`);
      listeners.add(response.on('close', () => listeners.delete(response)));
    } else if (path === '/') {
      const served = version;
      const state = await stateOf(await family, new URLSearchParams(query).get('variant'));
      start(200, 'text/html').end(previewPage(state, served, randomUUID()));
    } else start(404).end('This preview serves only the report.\n');
  }

  const server = createServer((request, response) => {
    respond(request, response).catch((error) =>
      response.writeHead(500, { 'Content-Type': 'text/plain' }).end(messageOf(error)),
    );
  });
  try {
    await once(server.listen(port, HOST), 'listening');
  } catch (error) {
    await watcher.close();
    throw new EnvironmentError(
      `Port ${port} cannot be used (${codeOf(error)}). Choose another with --port, or leave it out.`,
    );
  }
  return {
    url: `http://${HOST}:${(server.address() as AddressInfo).port}/`,
    async close() {
      server.close();
      server.closeAllConnections();
      await watcher.close();
    },
  };
}
