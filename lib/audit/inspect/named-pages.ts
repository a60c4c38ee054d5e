import { type CheckId, type Fault, foldEvidence } from '../../checks/finding';
import { describeCircle, wayBack } from '../../page/canonicals';
import type { Outcome } from '../../report/indexability';
import { groupBy } from '../../text/group-by';
import { isSameUrl, withoutQuery } from '../../text/web-url';
import { isPermanent } from '../../web/walls';
import { type AuditEntry, hasFault, hopsIn, reachedBy } from '../entry';
import { inspectAll } from './inspect-all';
import type { Inspector } from './inspector';

const MAX_TARGETS = 30;

/** With another outcome, what a page names is beside the point, or is another page's. */
export const NAMING: Outcome[] = ['indexable', 'canonicalised'];

export type Referrer = Pick<AuditEntry, 'url' | 'canonical' | 'alternates'>;

/** The other pages that a page names as its canonical and its alternates. */
export const targetsOf = ({ url, canonical = url, alternates = [] }: Referrer) =>
  [...new Set([canonical, ...alternates])].filter((each) => each !== '' && !isSameUrl(each, url));

/** A target that we did not ask for, or were kept from, says nothing of what crawlers find there. */
export const isTargetKnown = (target: AuditEntry) =>
  hasFault(target, 'no-answer') || (target.status !== 'blocked' && !target.notKnown);

export function targetFaults(referrer: Referrer, targets: readonly AuditEntry[]): Fault[] {
  const found = targets.flatMap((target) => faultsOf(target, referrer));
  return [...groupBy(found, ([id]) => id)].flatMap(([id, group]) =>
    foldEvidence(
      id,
      group.map(([, evidence]) => evidence),
    ),
  );
}

function faultsOf(target: AuditEntry, referrer: Referrer): [CheckId, string][] {
  const { url: own, canonical = own, alternates = [] } = referrer;
  const { url, outcome, indexable, status } = target;
  const [reached, hops] = [reachedBy(target), hopsIn(target)];
  const isCanonical = isSameUrl(url, canonical);
  if (isCanonical && isSameUrl(reached, own))
    return wayBack(url, own, hops) === 'circle'
      ? [['canonical-circle', describeCircle(url, own)]]
      : [];
  // An x-default may choose a language for its visitor.
  if (!isCanonical && !isPermanent(hops) && alternates.some((each) => isSameUrl(each, reached)))
    return [];

  const isKnown = isTargetKnown(target);
  const isBroken =
    isKnown && indexable !== 'yes' && (status !== 'noindex' || target.httpStatus !== 200);
  const ownUrls = [own, withoutQuery(own), canonical];
  const linksBack = target.alternates?.some((each) => ownUrls.some((one) => isSameUrl(each, one)));
  const faults: [CheckId, string | false][] = [
    ['target-broken', isBroken && `${url}: ${target.indexableWhy}`],
    ['target-noindex', isKnown && !isBroken && status === 'noindex' && url],
    // To name where it leads would only give the next problem.
    ['target-redirected', hops.length > 0 && indexable !== 'no' && `${url} to ${reached}`],
    ['target-canonicalised', outcome === 'canonicalised' && `${url} names ${target.canonical}`],
    ['no-return-link', isKnown && !isBroken && alternates.includes(url) && !linksBack && url],
  ];
  return faults.filter((fault): fault is [CheckId, string] => !!fault[1]);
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
