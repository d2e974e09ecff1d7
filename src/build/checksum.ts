import { createHash } from 'node:crypto';

/** For the cache, which covers every byte of a batch. Node's own SHA-256 is far faster than the core's. */
export function checksum(...parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha256');
  for (const part of parts) hash.update(`${part.length}:`).update(part);
  return hash.digest('hex');
}
