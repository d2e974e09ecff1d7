import { unique } from '../base/collections.js';
import type { SoundMember } from '../device/scenario.js';
import type { Family } from './family.js';
import { UNSAFE_IN_FILE_NAME } from './variants.js';

const LONGEST_REVISION = 40;

function stem(id: string, revision: string | null, isWhatIf: boolean): string {
  const safeRevision = [...(revision?.replace(UNSAFE_IN_FILE_NAME, '_') ?? '')].slice(0, LONGEST_REVISION).join('');
  return `${id}${revision === null ? '' : `-r${safeRevision}`}${isWhatIf ? '-whatif' : ''}`;
}

/** A report's file name, without its extension. */
export function reportStem({ id, revision, whatIf }: SoundMember): string {
  return stem(id, revision, whatIf.length > 0);
}

/** Null where the file has no variants to sum up. */
export function summaryStem({ id, hasVariants, sound }: Family): string | null {
  const [first] = sound;
  if (!hasVariants || !first) return null;
  const isOneRevision = unique(sound.map(({ revision }) => revision)).length === 1;
  return stem(`${id}-summary`, isOneRevision ? first.revision : null, first.whatIf.length > 0);
}
