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
  const noindex = whole.filter(({ status }) => status === 'noindex');
  const canonicalised = known.filter(({ outcome }) => outcome === 'canonicalised');
  const oneWay = whole.filter((each) => alternates.includes(each.url) && !linksBack(each));
  const circle = back && wayBack(back.url, own, hopsIn(back)) === 'circle' ? [back] : [];
  const fold = (id: CheckId, some: AuditEntry[], describe = ({ url }: AuditEntry) => url) =>
    foldEvidence(id, some.map(describe));
  return [
    ...fold('canonical-circle', circle, ({ url }) => describeCircle(url, own)),
    ...fold('target-broken', broken, (each) => `${each.url}: ${each.indexableWhy}`),
    ...fold('target-noindex', noindex),
    ...fold('target-redirected', redirected, (each) => `${each.url} to ${reachedBy(each)}`),
    ...fold('target-canonicalised', canonicalised, (each) => `${each.url} names ${each.canonical}`),
    ...fold('no-return-link', oneWay),
  ];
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
