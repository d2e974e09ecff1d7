import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { inputError } from '../../base/errors.js';
import { interruption } from '../exit.js';
import {
  type Command,
  LAYOUT_OPTION,
  loadOptions,
  SCENARIO_OPTIONS,
  type ScenarioFlags,
  textOption,
} from '../options.js';
import { print, tell } from '../output/terminal.js';

const OPENERS: Partial<Record<NodeJS.Platform, string>> = { win32: 'explorer.exe', darwin: 'open' };

async function openInBrowser(url: string): Promise<void> {
  const { spawn } = await import('node:child_process');
  const opener = spawn(OPENERS[process.platform] ?? 'xdg-open', [url], { stdio: 'ignore', detached: true });
  opener.on('error', () => tell('Open that address in a browser.')).unref();
}

export const preview: Command<ScenarioFlags & { file: string; port?: string; open?: boolean }> = {
  usage: 'preview <file>',
  describe: 'Show the report in a browser, and refresh it on save',
  define: (yargs) =>
    yargs.positional('file', { type: 'string', describe: 'The scenario to show' }).options({
      ...SCENARIO_OPTIONS,
      ...LAYOUT_OPTION,
      port: { ...textOption('The port on 127.0.0.1'), defaultDescription: 'any free one' },
      open: {
        type: 'boolean',
        describe: 'Open the default browser; --no-open does not',
        defaultDescription: 'on a terminal',
      },
    }),
  examples: [['preview scenario.yaml', 'Watch the report while you edit']],
  async run(flags) {
    const port = Number(flags.port ?? 0);
    if (!Number.isInteger(port) || port < 0 || port > 65535)
      throw inputError('The port must be a whole number up to 65535.');
    if (!existsSync(flags.file))
      throw inputError('This file does not exist. Check the path, or write it with `mpe-report init`.', flags.file);
    const signal = interruption();
    const { startPreview } = await import('../../preview/server.js');
    const { url, close } = await startPreview(flags.file, loadOptions(flags), port);
    print(url);
    tell(`Showing ${flags.file}. Press Ctrl-C to stop.`);
    if (flags.open ?? process.stdout.isTTY) await openInBrowser(url);
    if (!signal.aborted) await once(signal, 'abort');
    await close();
  },
};
