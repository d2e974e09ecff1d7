import { InputError, type Problem } from '../../base/errors.js';
import { quoted } from '../../base/suggest.js';
import { type Node, type Origin, problemAt, textNode } from '../../input/tree.js';

export interface Override {
  path: string;
  /** 0 replaces the value; 1 and -1 raise and lower it. */
  direction: 0 | 1 | -1;
  value: Node;
  /** Where the path was typed. */
  at: Origin;
}

const DIRECTIONS: Record<string, 1 | -1> = { '+': 1, '-': -1 };

export function commandLineOrigin(argument: string): Origin {
  return { file: null, line: null, column: null, excerpt: argument };
}

/** Reads `PATH=VALUE`, `PATH+=VALUE` or `PATH-=VALUE`. */
export function parseOverride(argument: string): Override {
  const at = commandLineOrigin(`--set ${JSON.stringify(argument)}`);
  const [, path, sign = '', value = ''] = /^([^=]+?)\s*([+-]?)=(.*)$/s.exec(argument.trim()) ?? [];
  if (!path) {
    const message = `${quoted(argument)} is not PATH=VALUE. Write it in quotes, like --set "wlan5.power=15 dBm".`;
    throw new InputError([problemAt(at, null, message)]);
  }
  return { path, direction: DIRECTIONS[sign] ?? 0, value: textNode(value.trim() || null, at), at };
}

/** The overrides of a `set` map. A relative one is `wlan5.power+=: 1 dB` or `wlan5.power: += 1 dB`. */
export function overridesIn(set: Node | undefined, problems: Problem[], prefix = ''): Override[] {
  if (!set) return [];
  if (set.kind !== 'map') {
    problems.push(problemAt(set.at, 'set', 'This must hold paths and values, such as "wlan5.gain: 7 dBi".'));
    return [];
  }
  return [...set.entries].flatMap(([key, { keyAt, node }]): Override[] => {
    if (node.kind === 'map') return overridesIn(node, problems, `${prefix}${key}.`);
    const [, name = key, keySign] = /^(.+?)\s*([+-])=?$/.exec(key) ?? [];
    const [, valueSign, amount] = (node.kind === 'text' && /^([+-])=(.+)$/.exec(node.text ?? '')) || [];
    const value = amount ? textNode(amount.trim(), node.at) : node;
    return [{ path: (prefix + name).trim(), direction: DIRECTIONS[keySign ?? valueSign ?? ''] ?? 0, value, at: keyAt }];
  });
}
