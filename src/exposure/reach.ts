import { sum } from '../base/collections.js';
import { dishDensityAt } from './dish.js';
import { ratioAt } from './far-field.js';
import { type Calculated, isCalculated, type Judged } from './standalone.js';

const FURTHEST_CM = 1e9;
const HALVINGS = 60;

function ratioWith({ dish, comparison }: Calculated, cm: number): number {
  return dish ? dishDensityAt(dish, cm / 100) / comparison.limit.value : ratioAt(cm, comparison.minDistanceCm);
}

/** The distance from which the radios together meet the limit. Null where one has an evaluated result. */
export function combinedReachCm(radios: Judged[][]): number | null {
  if (!radios.every((rows) => rows.every(isCalculated))) return null;
  // Where antennas have their own distances, the row that reaches furthest need not have the highest ratio.
  const summed = (value: (row: Calculated) => number): number =>
    sum(radios.map((rows) => rows.reduce((most, row) => Math.max(most, value(row)), 0)));
  if (!radios.some((rows) => rows.some(({ dish }) => dish)))
    return Math.sqrt(summed(({ comparison }) => comparison.minDistanceCm ** 2));

  // A dish does not fall with the square of the distance.
  const isMet = (cm: number): boolean => summed((row) => ratioWith(row, cm)) <= 1;
  let [near, far] = [0, FURTHEST_CM];
  if (isMet(near)) return near;
  for (let step = 0; step < HALVINGS; step++) {
    if (isMet((near + far) / 2)) far = (near + far) / 2;
    else near = (near + far) / 2;
  }
  return far;
}
