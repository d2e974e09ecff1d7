import {
  createReadStream,
  createWriteStream,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { createRequire } from 'node:module';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createBrotliDecompress } from 'node:zlib';
import type { Candidate } from './candidates.js';

// The package's own unpacking trusts a fixed name in the shared temporary folder, and its flags turn off the
// sandbox. Only its archives are used here.

const EXECUTABLE = 'headless-shell';

// The shell sees only the fonts in its own folder, so no system font can reach a report.
const FONT_CONFIG =
  '<fontconfig><dir prefix="relative">fonts</dir><cachedir prefix="xdg">mpe-report/font-cache</cachedir></fontconfig>\n';

function packageFolder(): string | null {
  const folders = createRequire(import.meta.url).resolve.paths('@sparticuz/chromium') ?? [];
  return (
    folders
      .map((folder) => join(folder, '@sparticuz/chromium'))
      .find((folder) => existsSync(join(folder, 'bin/chromium.br'))) ?? null
  );
}

async function unpackArchive(archive: string, folder: string, signal: AbortSignal): Promise<void> {
  const { extract } = await import('tar-stream');
  const entries = extract();
  const written = async (): Promise<void> => {
    mkdirSync(folder, { recursive: true });
    for await (const entry of entries) {
      if (entry.header.type === 'file')
        await pipeline(entry, createWriteStream(join(folder, basename(entry.header.name))));
      else entry.resume();
    }
  };
  await Promise.all([pipeline(createReadStream(archive), createBrotliDecompress(), entries, { signal }), written()]);
}

/** Fills a private folder and renames it, so that no run ever sees half a browser. */
async function unpack(source: string, target: string, signal: AbortSignal): Promise<void> {
  mkdirSync(dirname(target), { recursive: true, mode: 0o700 });
  const staging = mkdtempSync(`${target}-`);
  try {
    // The system libraries that a bare machine lacks, and a font, without which the shell does not start.
    await unpackArchive(join(source, 'bin/al2023.tar.br'), join(staging, 'lib'), signal);
    mkdirSync(join(staging, 'fonts'));
    const { TEXT_FACES, wholeFacePath } = await import('../report/fonts/text-font.js');
    for (const path of TEXT_FACES.map(wholeFacePath))
      writeFileSync(join(staging, 'fonts', basename(path)), readFileSync(path));
    writeFileSync(join(staging, 'fonts.conf'), FONT_CONFIG);
    const binary = createWriteStream(join(staging, EXECUTABLE), { mode: 0o700 });
    await pipeline(
      createReadStream(join(source, 'bin/chromium.br')),
      createBrotliDecompress({ chunkSize: 1 << 20 }),
      binary,
      { signal },
    );
    if (existsSync(join(target, EXECUTABLE))) return;
    rmSync(target, { recursive: true, force: true });
    renameSync(staging, target);
  } catch (error) {
    // Another run may have won the race.
    if (!existsSync(join(target, EXECUTABLE))) throw error;
  } finally {
    rmSync(staging, { recursive: true, force: true });
  }
}

/** The headless shell from the optional package; null where that is absent or not for this machine. */
export function bundledBrowser(): Candidate | null {
  const source = process.platform === 'linux' && process.arch === 'x64' ? packageFolder() : null;
  if (!source) return null;
  const { version } = JSON.parse(readFileSync(join(source, 'package.json'), 'utf8'));
  const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), 'mpe-report', `chromium-${version}`);
  const path = join(folder, EXECUTABLE);
  return {
    path,
    environment: { LD_LIBRARY_PATH: join(folder, 'lib'), FONTCONFIG_FILE: join(folder, 'fonts.conf') },
    prepare: (signal) => (existsSync(path) ? Promise.resolve() : unpack(source, folder, signal)),
  };
}
