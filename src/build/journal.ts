import { appendFileSync, existsSync, readFileSync, statSync } from 'node:fs';
import { basename, join } from 'node:path';
import { digest } from '../digest.js';
import type { Warning } from '../errors.js';
import { hasChanged, type Witness } from './witness.js';
import { writeAtomically, writeError } from './write.js';

/** What made one output file. */
export interface Provenance {
  /** A digest of everything that the file depends on. */
  inputs: string;
  /** The scenario, relative to the output folder. */
  source: string;
  report: string;
  /** The warnings that only rendering can find, to repeat when the report is skipped. */
  warnings: Warning[];
  witness?: Witness;
}

interface Entry extends Provenance {
  name: string;
  content: string;
  stamp: string;
}

const NAME = '.mpe-report-cache';

/** The change time cannot be set back, so an edit shows even where the size and the modified time are restored. */
function stampOf(path: string): string | null {
  const stats = existsSync(path) ? statSync(path) : null;
  return stats?.isFile() ? `${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : null;
}

function parseEntry(line: string): Entry[] {
  try {
    const entry = JSON.parse(line);
    const isWhole =
      ['name', 'inputs', 'source', 'report'].every((key) => typeof entry[key] === 'string') &&
      Array.isArray(entry.warnings);
    return isWhole && entry.name === basename(entry.name) ? [entry] : [];
  } catch {
    return [];
  }
}

/**
 * What the output folder holds. A line is added after each file, so a run that is cut short loses nothing. It is
 * only a cache: a line that cannot be read costs one rebuild.
 */
export class Journal {
  readonly #folder: string;
  readonly #entries: Map<string, Entry>;
  #lines: number;

  constructor(folder: string) {
    this.#folder = folder;
    const path = join(folder, NAME);
    const lines = stampOf(path) ? readFileSync(path, 'utf8').split('\n') : [];
    this.#entries = new Map(lines.flatMap(parseEntry).map((entry) => [entry.name, entry]));
    this.#lines = lines.length;
  }

  /** Whether some PDF must be printed, as far as that shows before any scenario is loaded. */
  foreseesPrint(inputs: string[]): boolean {
    const printed = [...this.#entries.values()].filter(({ name }) => name.endsWith('.pdf'));
    return (
      printed.length === 0 ||
      printed.some(({ witness }) => Array.isArray(witness?.files) && hasChanged(witness, inputs))
    );
  }

  warningsOf(name: string): Warning[] {
    return this.#entries.get(name)?.warnings ?? [];
  }

  /** Whether the file is intact, and was made from these inputs. */
  isFresh(name: string, inputs: string): boolean {
    const entry = this.#entries.get(name);
    if (entry?.inputs !== inputs) return false;
    const path = join(this.#folder, name);
    try {
      return stampOf(path) === entry.stamp || digest(readFileSync(path)) === entry.content;
    } catch {
      return false;
    }
  }

  write(name: string, content: Uint8Array, provenance: Provenance): void {
    const path = join(this.#folder, name);
    writeAtomically(path, content);
    const entry: Entry = { ...provenance, name, content: digest(content), stamp: stampOf(path) ?? '' };
    this.#entries.set(name, entry);
    this.#lines++;
    try {
      appendFileSync(join(this.#folder, NAME), `\n${JSON.stringify(entry)}`);
    } catch (error) {
      throw writeError(join(this.#folder, NAME), error);
    }
  }

  /** The files that still exist of reports that their scenario no longer has. */
  leftOver(reportsBySource: Map<string, Set<string>>): string[] {
    return [...this.#entries.values()]
      .filter(({ source, report }) => reportsBySource.get(source)?.has(report) === false)
      .map(({ name }) => join(this.#folder, name))
      .filter((path) => existsSync(path))
      .sort();
  }

  /** Drops the outdated lines once they outnumber the current ones. */
  compact(): void {
    if (this.#lines <= 2 * this.#entries.size + 1) return;
    writeAtomically(
      join(this.#folder, NAME),
      [...this.#entries.values()].map((entry) => JSON.stringify(entry)).join('\n'),
    );
  }
}
