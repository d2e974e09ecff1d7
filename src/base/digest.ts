import { sha256 } from '@noble/hashes/sha2.js';
import { bytesToHex, utf8ToBytes } from '@noble/hashes/utils.js';

/** SHA-256 in hex. Each part's length goes in too, so that parts cannot run into each other. */
export function digest(...parts: (string | Uint8Array)[]): string {
  const hash = sha256.create();
  for (const part of parts)
    hash.update(utf8ToBytes(`${part.length}:`)).update(typeof part === 'string' ? utf8ToBytes(part) : part);
  return bytesToHex(hash.digest());
}
