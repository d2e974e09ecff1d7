/** Worst first. */
const VERDICTS = ['exceeds', 'needs-evaluation', 'exempt', 'compliant'] as const;

export type Verdict = (typeof VERDICTS)[number];

export function worstVerdict(verdicts: Verdict[]): Verdict {
  return VERDICTS.find((verdict) => verdicts.includes(verdict)) ?? 'needs-evaluation';
}

/** Higher is worse. */
export function severity(verdict: Verdict): number {
  return VERDICTS.length - VERDICTS.indexOf(verdict);
}

export function passes(verdict: Verdict): boolean {
  return verdict === 'compliant' || verdict === 'exempt';
}
