export const SEVERITIES = ['error', 'warning', 'note'] as const;

export type Severity = (typeof SEVERITIES)[number];

export interface Finding {
  /** Stable: exports and the command line's JSON carry it. */
  id: string;
  severity: Severity;
  /** One plain sentence. */
  message: string;
  /** The first few occurrences. */
  evidence: string[];
  fix: string;
  /** All occurrences, since repeats fold into one finding. */
  count: number;
  /** For a finding about lines of the file, all of them. */
  lines?: number[];
}

export const MAX_EVIDENCE = 3;

export function bySeverity(a: { severity: Severity }, b: { severity: Severity }): number {
  return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);
}
