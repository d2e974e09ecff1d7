import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** The path of a shipped file. This module sits one folder deep, both as source and in the bundle. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../${relative}`, import.meta.url));
}

export const VERSION: string = createRequire(import.meta.url)('../package.json').version;
