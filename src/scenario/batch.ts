import { existsSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, resolve, sep } from 'node:path';
import { inputError, type Problem } from '../errors.js';
import { type Family, type LoadOptions, loadFamily } from './load.js';
import { nodeAt } from './tree.js';

export interface Batch {
  families: Family[];
  /** Files that were found, but are not scenarios on their own. */
  passedOver: string[];
  problems: Problem[];
}

const SCENARIO_FILE = /\.(ya?ml|json)$/i;
const OTHER_TOOLS = /(^|[\\/])(package(-lock)?\.json|[jt]sconfig.*\.json|.*\.schema\.json|~\$.*)$/i;

/** Windows shells leave wildcards to the program. */
async function find(input: string, outputFolder: string): Promise<string[]> {
  const { glob } = await import('tinyglobby');
  const options = { ignore: ['**/node_modules/**'], expandDirectories: false };
  const folders = async (folder: string): Promise<string[]> =>
    (await glob('**/*', { ...options, cwd: folder })).map((file) => join(folder, file));
  const isFolder = existsSync(input);
  // Only * and ? are wild: brackets and braces are common in folder names.
  const pattern = input.replaceAll('\\', '/').replace(/[()[\]{}!+@]/g, '\\$&');
  const found = isFolder ? await folders(input) : await glob(pattern, { ...options, absolute: isAbsolute(input) });
  const output = resolve(outputFolder) + sep;
  const outputIsBelow = !(resolve(isFolder ? input : '.') + sep).startsWith(output);
  return found
    .filter((file) => SCENARIO_FILE.test(file) && !OTHER_TOOLS.test(file))
    .filter((file) => !(outputIsBelow && resolve(file).startsWith(output)))
    .sort();
}

/** A linked folder can lead to one file twice. A linked file has its own name, and so its own report. */
function identity(file: string): string {
  return existsSync(file) ? join(realpathSync(dirname(file)), basename(file)) : resolve(file);
}

function states({ root }: Family, key: string): boolean {
  return root !== null && nodeAt(root, [key]) !== undefined;
}

/** A complete scenario is always reported on, even where others extend it. */
function isOnlyBase(family: Family, wasSearchedFor: boolean, used: Set<string>): boolean {
  if (!family.root) return false;
  const { root } = family;
  const isComplete = states(family, 'transmitters') && states(family, 'distance') && nodeAt(root, ['product', 'name']);
  if (isComplete) return false;
  const describesDevice =
    ['product', 'transmitters', 'variants'].some((key) => states(family, key)) && !states(family, 'evaluations');
  return used.has(resolve(family.file)) || (wasSearchedFor && !describesDevice);
}

/** Loads files, folders and wildcards. */
export async function loadBatch(inputs: string[], options: LoadOptions, outputFolder = 'out'): Promise<Batch> {
  const problems: Problem[] = [];
  const files = new Map<string, { file: string; wasSearchedFor: boolean }>();
  for (const typed of inputs) {
    const input = existsSync(typed) ? typed : typed.replaceAll('\\', '/');
    const wasSearchedFor = existsSync(input) ? statSync(input).isDirectory() : /[*?]/.test(input);
    const found = wasSearchedFor ? await find(input, outputFolder) : [input];
    if (found.length === 0)
      problems.push(...inputError('No scenario file (.yaml, .yml or .json) is there. Check the path.', input).problems);
    for (const file of found) {
      const key = identity(file);
      if (!files.has(key)) files.set(key, { file, wasSearchedFor });
    }
  }

  const loaded: [family: Family, wasSearchedFor: boolean][] = [];
  for (const { file, wasSearchedFor } of files.values()) loaded.push([await loadFamily(file, options), wasSearchedFor]);
  const used = new Set(loaded.flatMap(([{ file, files }]) => [...files].filter((other) => other !== resolve(file))));
  const bases = new Set(
    loaded.filter(([family, searched]) => isOnlyBase(family, searched, used)).map(([family]) => family),
  );
  const families = loaded.map(([family]) => family).filter((family) => !bases.has(family));
  if (families.length === 0 && problems.length === 0) {
    problems.push(
      ...inputError('None of these files is a scenario with a product and transmitters.', inputs[0]).problems,
    );
  }
  return { families, passedOver: [...bases].map(({ file }) => file), problems };
}
