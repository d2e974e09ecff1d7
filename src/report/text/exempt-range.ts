import type { ExemptRangeResult } from '../../exposure/result.js';
import { distanceText, fixed } from '../rounding.js';

export function exemptRangeLines({
  key,
  unit,
  max_level: alone,
  max_level_combined: combined,
  min_distance_cm: cm,
}: ExemptRangeResult): string[] {
  const level = (value: number | null): string => (value === null ? 'none' : `${fixed(value, 2)} ${unit}`);
  const withOthers = combined === alone ? '' : ` alone, ${level(combined)} with the other radios on`;
  return [
    ...(alone === null ? [] : [`highest exempt ${key}, before tolerance: ${level(alone)}${withOthers}`]),
    ...(cm === null ? [] : [`least exempt distance${withOthers && ', alone'}: ${distanceText(cm)}`]),
  ];
}

export function leastExemptLine(cm: number | null): string[] {
  return cm === null ? [] : [`  Least exempt distance for all portable antennas together: ${distanceText(cm)}`];
}
