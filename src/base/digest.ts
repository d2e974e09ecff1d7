import { createHash } from 'node:crypto';

/** SHA-256 in hex. Each part's length goes in too, so that parts cannot run into each other. */
export function digest(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex');
}
