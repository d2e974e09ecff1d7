import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** The path of a shipped file. This module sits one folder deep, both as source and in the bundle. */
export function packagePath(relative: string): string {
  return fileURLToPath(new URL(`../${relative}`, import.meta.url));
}

export const VERSION: string = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')).version;
