// Only types are taken from the catalogue, which keeps its words out of the background and the popup's start.
import { clip, count } from '../text/format';
import type { Check, Severity } from './definition';
import type { FILE_CHECKS } from './file-checks';
import type { LOG_CHECKS } from './log-checks';
import type { PAGE_CHECKS } from './page-checks';
import type { SITE_CHECKS } from './site-checks';
import type { SITEMAP_CHECKS } from './sitemap-checks';

export type CheckId = keyof (typeof FILE_CHECKS &
  typeof SITEMAP_CHECKS &
  typeof PAGE_CHECKS &
  typeof SITE_CHECKS &
  typeof LOG_CHECKS);

export const SEVERITIES = ['error', 'warning', 'note'] as const;
export const MAX_EVIDENCE = 3;

/** What a check saw when it failed. This is what is stored and sent between scripts. */
export interface Fault {
  id: CheckId;
  /** The first few occurrences. */
  evidence: string[];
  /** All occurrences, since repeats fold into one. */
  count: number;
  /** For one about lines of a file, all of them. */
  lines?: number[];
  /** Those for whom it failed, where that differs by crawler. */
  crawlers?: string[];
  /** Set where what was seen is graver, or less grave, than usual. */
  severity?: Severity;
  /** Set where a report knows a better one than the usual. */
  fix?: string;
}

/** A fault with its check's words. */
export type Finding = Fault & Omit<Check, 'several' | 'isSiteWide' | 'isOfOutcome'>;

export function worded({ severity, message, why, fix, source }: Check, fault: Fault): Finding {
  const { id, ...seen } = fault;
  return { id, message, why, fix, source, ...seen, severity: fault.severity ?? severity };
}

/** One fault for all the occurrences, or none without any. */
export function foldEvidence(
  id: CheckId,
  occurrences: readonly (string | false | undefined)[],
): Fault[] {
  const distinct = [...new Set(occurrences)].filter((each) => typeof each === 'string');
  const evidence = distinct.slice(0, MAX_EVIDENCE).map((text) => clip(text, 400));
  return distinct.length > 0 ? [{ id, evidence, count: distinct.length }] : [];
}

export function bySeverity(a: { severity: Severity }, b: { severity: Severity }): number {
  return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity);
}

export const isError = ({ severity }: { severity: Severity }) => severity === 'error';

/** As in `2 errors` and `1 note`, the gravest first. */
export function countSeverities(all: readonly { severity: Severity }[]) {
  return SEVERITIES.flatMap((severity) => {
    const amount = all.filter((each) => each.severity === severity).length;
    return amount > 0 ? { severity, words: count(amount, severity) } : [];
  });
}
