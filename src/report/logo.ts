import { base64, startsWith, utf8 } from '../base/bytes.js';
import type { Warning } from '../base/errors.js';
import { fileError } from '../base/files.js';
import type { AssetFile } from './assets.js';

const LARGE_BYTES = 500_000;

function mediaType(logo: AssetFile): string {
  if (startsWith(logo.bytes, '89504e47')) return 'image/png';
  if (startsWith(logo.bytes, 'ffd8ff')) return 'image/jpeg';
  if (/<svg[\s>]/.test(utf8(logo.bytes.subarray(0, 10_000)))) return 'image/svg+xml';
  throw fileError(logo, `${logo.path} is not a PNG, JPEG or SVG image. Save it as one of these.`);
}

/** As the source of an `<img>`, in which even an SVG runs no script and loads nothing. */
export function embedLogo(logo: AssetFile): { uri: string; warnings: Warning[] } {
  const type = mediaType(logo);
  const svg = type === 'image/svg+xml' ? utf8(logo.bytes) : '';
  const concerns = [
    logo.bytes.length > LARGE_BYTES && 'is over 500 kB, which makes every report large. Scale it down',
    /<text[\s>]/.test(svg) &&
      'has live text, which prints in whatever font the browser has. Convert the text to outlines',
    /<(image|use)\b[^>]*href\s*=\s*["'](?!data:|#)/.test(svg) && 'links to another file, which is not loaded. Embed it',
  ];
  return {
    uri: `data:${type};base64,${base64(logo.bytes)}`,
    warnings: concerns.flatMap((concern) => (concern ? [{ code: 'logo', message: `${logo.path} ${concern}.` }] : [])),
  };
}
