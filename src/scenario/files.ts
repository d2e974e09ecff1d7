import { readFileSync, statSync } from 'node:fs';
import { dirname, isAbsolute, join } from 'node:path';
import { codeOf, InputError, messageOf, type Problem } from '../base/errors.js';
import type { FileReference } from '../base/files.js';
import { megabytes } from '../base/limits.js';
import { whileHeld } from '../disk/held.js';
import type { Origin } from '../input/tree.js';

/** A path is relative to the file that names it. A backslash separates folders on every system. */
export function fileReference(typed: string, at: Origin, key: string): FileReference {
  const path = typed.trim().replaceAll('\\', '/');
  return { path: isAbsolute(path) ? path : join(dirname(at.file ?? '.'), path), namedAt: { ...at, path: key } };
}

/** A file that the user named on the command line. */
export function directReference(path: string): FileReference {
  return { path, namedAt: { file: path, line: null, column: null, path: null } };
}

export function fileError({ namedAt }: FileReference, message: string): InputError {
  const problem: Problem = { ...namedAt, message };
  return new InputError([problem]);
}

export function readBytes(file: FileReference, limit: number): Buffer {
  let refusal: string;
  try {
    const stats = statSync(file.path);
    if (stats.isFile() && stats.size <= limit) return whileHeld(() => readFileSync(file.path), ['EBUSY']);
    refusal = stats.isFile()
      ? `is larger than the limit of ${megabytes(limit)}. Split or shrink it`
      : 'is not a file. Check the path';
  } catch (error) {
    refusal = ['ENOENT', 'ENOTDIR'].includes(codeOf(error))
      ? 'does not exist. Check the path'
      : `cannot be read (${codeOf(error) || messageOf(error)}). Check its permissions, and close any program that holds it`;
  }
  throw fileError(file, `${file.path} ${refusal}.`);
}
