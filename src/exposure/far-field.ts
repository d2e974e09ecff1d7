import type { Reflection } from '../device/model.js';

export const REFLECTION_FACTORS: Record<Reflection, number> = { none: 1, ground: 2.56, full: 4 };

/** Closer than this a device is portable, and a far-field density does not settle compliance. */
export const MOBILE_DISTANCE_CM = 20;

/** S = Γ·EIRP / (4πD²). One mW/cm² is 10 W/m². */
export function densityWm2(eirpMw: number, distanceCm: number, reflection: Reflection): number {
  return (10 * REFLECTION_FACTORS[reflection] * eirpMw) / (4 * Math.PI * distanceCm ** 2);
}

/** The ratio of sources that reach 1 at `minDistanceCm`, with all of them at `distanceCm`. */
export function ratioAt(distanceCm: number, minDistanceCm: number): number {
  return (minDistanceCm / distanceCm) ** 2;
}
