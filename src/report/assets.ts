import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { cache } from '../base/cache.js';
import { isPresent } from '../base/collections.js';
import { digest } from '../base/digest.js';
import type { FileReference } from '../base/files.js';
import { LIMITS } from '../base/limits.js';
import type { Assets } from '../device/scenario.js';
import { packagePath } from '../disk/package.js';
import { fileError, readBytes } from '../scenario/files.js';

export interface AssetFile extends FileReference {
  bytes: Buffer;
  digest: string;
}

/** The files that a scenario names for its report. */
export interface AssetFiles {
  logo: AssetFile | null;
  fonts: AssetFile[];
  overrides: AssetFile[];
  /** Changes when any of them does. */
  digest: string;
}

const TEMPLATE_FILE = /\.(hbs|handlebars|md|css)$/i;
const MOST_TEMPLATES = 500;

export const SHIPPED_TEMPLATES: FileReference = {
  path: packagePath('templates'),
  namedAt: { file: null, line: null, column: null, path: null },
};

function readAsset(file: FileReference, limit: number): AssetFile {
  const bytes = readBytes(file, limit);
  return { ...file, bytes, digest: digest(bytes) };
}

/** The templates in a folder and in the folders directly inside it. */
export function readTemplateFolder(folder: FileReference): AssetFile[] {
  const isFolder = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
  if (!isFolder(folder.path)) throw fileError(folder, `${folder.path} is not a folder. Check the path.`);
  const inside = (path: string): string[] =>
    readdirSync(path)
      .filter((name) => !/^([.#~]|node_modules$|readme\b)/i.test(name))
      .sort()
      .map((name) => join(path, name));
  const paths = inside(folder.path)
    .flatMap((path) => (isFolder(path) ? inside(path) : [path]))
    .filter((path) => TEMPLATE_FILE.test(path));
  if (paths.length === 0 || paths.length > MOST_TEMPLATES) {
    throw fileError(
      folder,
      `${folder.path} must hold from 1 to ${MOST_TEMPLATES} .hbs, .md or .css files. Check the path.`,
    );
  }
  return paths.map((path) => readAsset({ ...folder, path }, LIMITS.templateBytes));
}

export type ReadAssets = (assets: Assets) => AssetFiles;

/** Makes a reader that reads each file once. Use a new one for each run, so that edits are seen. */
export function assetReader(): ReadAssets {
  const files = cache<AssetFile[]>(Infinity);
  const once = (kind: string, file: FileReference, read: () => AssetFile[]): AssetFile[] =>
    files(kind + file.path, read);
  return ({ logo: logoFile, fonts: fontFiles, templates }) => {
    const logo = (logoFile && once('logo', logoFile, () => [readAsset(logoFile, LIMITS.logoBytes)])[0]) ?? null;
    const fonts = fontFiles.flatMap((font) => once('font', font, () => [readAsset(font, LIMITS.fontBytes)]));
    const overrides = templates ? once('templates', templates, () => readTemplateFolder(templates)) : [];
    const named = overrides.map((file) => file.path.split(/[\\/]/).at(-1) + file.digest);
    return {
      logo,
      fonts,
      overrides,
      digest: [logo?.digest, ...fonts.map((font) => font.digest), ...named].filter(isPresent).join(),
    };
  };
}
