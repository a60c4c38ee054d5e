import { type CheckId, type Fault, foldEvidence } from '../../checks/finding';
import { describeCircle, wayBack } from '../../page/canonicals';
import type { Outcome } from '../../report/indexability';
import { isSameUrl, withoutQuery } from '../../text/web-url';
import { isPermanent } from '../../web/walls';
import { type AuditEntry, hasFault, hopsIn, reachedBy } from '../entry';
import { inspectAll } from './inspect-all';
import type { Inspector } from './inspector';

const MAX_TARGETS = 30;

/** With another outcome, what a page names is beside the point, or is another page's. */
export const NAMING: Outcome[] = ['indexable', 'canonicalised'];

type Referrer = Pick<AuditEntry, 'url' | 'canonical' | 'alternates'>;

/** The other pages that a page names as its canonical and its alternates. */
export const targetsOf = ({ url, canonical = url, alternates = [] }: Referrer) =>
  [...new Set([canonical, ...alternates])].filter((each) => each !== '' && !isSameUrl(each, url));

/** A target that we did not ask for, or were kept from, says nothing of what crawlers find there. */
export const isTargetKnown = (target: AuditEntry) =>
  hasFault(target, 'no-answer') ||
  !!target.isHostDown ||
  (target.status !== 'blocked' && !target.notKnown);

export function targetFaults(referrer: Referrer, all: readonly AuditEntry[]): Fault[] {
  const { url: own, canonical = own, alternates = [] } = referrer;
  const isCanonical = ({ url }: AuditEntry) => isSameUrl(url, canonical);
  const back = all.find((target) => isCanonical(target) && isSameUrl(reachedBy(target), own));
  // An x-default may choose a language for its visitor.
  const isChooser = (target: AuditEntry) =>
    !isCanonical(target) &&
    !isPermanent(hopsIn(target)) &&
    alternates.some((url) => isSameUrl(url, reachedBy(target)));
  const targets = all.filter((target) => target !== back && !isChooser(target));
  const isWhole = ({ indexable, status, httpStatus }: AuditEntry) =>
    indexable === 'yes' || (status === 'noindex' && httpStatus === 200);
  const known = targets.filter(isTargetKnown);
  const ownUrls = [own, withoutQuery(own), canonical];
  const linksBack = (target: AuditEntry) =>
    target.alternates?.some((url) => ownUrls.some((each) => isSameUrl(url, each)));
  const whole = known.filter(isWhole);
  const broken = known.filter((each) => !isWhole(each));
  // To name where it leads must not give the next problem.
  const redirected = targets.filter(
    (each) => each.outcome === 'redirected' && each.indexable !== 'no' && !each.isHostDown,
  );
  const isCircle = back && wayBack(back.url, own, hopsIn(back)) === 'circle';
  const evidence: [CheckId, (string | false | undefined)[]][] = [
    ['canonical-circle', [isCircle && describeCircle(back.url, own)]],
    ['target-broken', broken.map(({ url, indexableWhy }) => `${url}: ${indexableWhy}`)],
    ['target-noindex', whole.map(({ url, status }) => status === 'noindex' && url)],
    ['target-redirected', redirected.map((each) => `${each.url} to ${reachedBy(each)}`)],
    [
      'target-canonicalised',
      known.map(
        (each) => each.outcome === 'canonicalised' && `${each.url} names ${each.canonical}`,
      ),
    ],
    [
      'no-return-link',
      whole.map((each) => alternates.includes(each.url) && !linksBack(each) && each.url),
    ],
  ];
  return evidence.flatMap(([id, found]) => foldEvidence(id, found));
}

/** Fetches the first of a page's targets, and judges them. */
export async function checkTargets(referrer: Referrer, inspector: Inspector) {
  const all = targetsOf(referrer);
  const targets: AuditEntry[] = [];
  await inspectAll(inspector, all.slice(0, MAX_TARGETS), ({ entry }, position) => {
    targets[position] = entry;
    return true;
  });
  const checked = targets.filter(isTargetKnown).length;
  return { checked, unchecked: all.length - checked, findings: targetFaults(referrer, targets) };
}
