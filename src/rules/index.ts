import type { Tier } from '../device/units.js';
import { auRpsS1 } from './editions/au-rps-s1.js';
import { eu1999519 } from './editions/eu-1999-519.js';
import { eu201335 } from './editions/eu-2013-35.js';
import { fcc1996 } from './editions/fcc-1996.js';
import { fcc2021 } from './editions/fcc-2021.js';
import { fcc2021V06 } from './editions/fcc-2021-v06.js';
import { icnirp1998 } from './editions/icnirp-1998.js';
import { icnirp2020 } from './editions/icnirp-2020.js';
import { isedRss1025 } from './editions/ised-rss102-5.js';
import { isedRss1026 } from './editions/ised-rss102-6.js';
import { isedSc61999 } from './editions/ised-sc6-1999.js';
import { jpRadioAct } from './editions/jp-radio-act.js';
import { krEmf } from './editions/kr-emf.js';
import type { LimitTable } from './limit-table.js';
import type { RuleSet } from './rule-set.js';

export const RULE_SETS: RuleSet[] = [
  fcc2021,
  fcc2021V06,
  fcc1996,
  isedRss1026,
  isedRss1025,
  isedSc61999,
  eu1999519,
  eu201335,
  icnirp1998,
  icnirp2020,
  auRpsS1,
  jpRadioAct,
  krEmf,
];

export const DEFAULT_RULES: string[] = ['fcc', 'ised'];

export const RULE_NAMES: string[] = RULE_SETS.flatMap(({ id, alias }) => (alias ? [alias, id] : [id]));

export function findRuleSet(idOrAlias: string): RuleSet | undefined {
  const name = idOrAlias.trim().toLowerCase();
  return RULE_SETS.find(({ id, alias }) => id === name || alias === name);
}

/** For an id that validation has already accepted. */
export function ruleSet(id: string): RuleSet {
  const rule = findRuleSet(id);
  if (!rule) throw new Error(`No rule set ${id}`);
  return rule;
}

/** For a tier that validation has already accepted. */
export function tableOf(rule: RuleSet, tier: Tier): LimitTable {
  const table = rule.tables[tier];
  if (!table) throw new Error(`${rule.id} has no ${tier} table`);
  return table;
}
