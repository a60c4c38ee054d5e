import { type AuditEntry, describeOutcome } from '../entry';
import { requestFinding } from '../inspect/inspection-findings';
import type { ProblemList } from './problem-list';
import { siteProblem } from './problem-words';

/** Only a tab that runs the page's scripts, or that loads a blocked page, can show these. */
const TAB_ONLY =
  /^(?:hidden-noindex|noindex-(?:added|removed)|robots-tag-changed|canonical-(?:added|changed))$/;

export interface PageStanding {
  isListed: boolean;
  isHome: boolean;
}

/** A page that is noindex or blocked is a fault only where the site has asked for it to be found. */
export function addPageProblems(
  entry: AuditEntry,
  { isListed, isHome }: PageStanding,
  area: 'page' | 'visit',
  problems: ProblemList,
): void {
  const { url, outcome, indexable, findings } = entry;
  const isEndless = findings.some(({ id }) => id === 'redirect-loop');
  const id = isListed
    ? !isEndless && listedFault(entry)
    : isHome && indexable === 'no' && !problems.has('site-blocked') && 'home-not-indexable';
  if (id) problems.add(siteProblem(id), area, url, describeOutcome(entry));

  for (const finding of findings) {
    const isToldOtherwise =
      finding.id === 'not-requested' ||
      (finding.id === 'error-status' && !!id) ||
      (finding.id === 'redirected' && (!isListed || !!id));
    // The rest of a redirected URL's findings are those of the page that it leads to.
    const isOwn =
      outcome !== 'redirected' || /redirect|^(?:error-status|no-answer)$/.test(finding.id);
    if (isOwn && !isToldOtherwise) problems.addFinding(finding, area, url);
  }
}

/** A blocked one is found among all the listed URLs, not only in a sample. */
function listedFault({ outcome, indexable }: AuditEntry) {
  if (outcome === 'redirected') return indexable === 'no' && 'listed-dead-end';
  return (
    (outcome === 'noindex' || outcome === 'broken' || outcome === 'canonicalised') &&
    (`listed-${outcome}` as const)
  );
}

/** For a visited page that was inspected as well, whose fresher findings count for the rest. */
export function addTabProblems({ url, findings }: AuditEntry, problems: ProblemList): void {
  for (const finding of findings)
    if (TAB_ONLY.test(finding.id)) problems.addFinding(finding, 'visit', url);
}

/** Where a page's canonical is among the inspected pages, it costs no request to judge it. */
export function addCanonicalProblems(
  inspected: ReadonlyMap<string, AuditEntry>,
  problems: ProblemList,
): void {
  for (const { url, outcome, canonical = '' } of inspected.values()) {
    const theirs = outcome === 'canonicalised' && inspected.get(canonical)?.outcome;
    if (theirs && theirs !== 'indexable' && theirs !== 'blocked' && theirs !== 'unknown')
      for (const finding of requestFinding(`target-${theirs}`, [canonical]))
        problems.addFinding(finding, 'page', url);
  }
}
