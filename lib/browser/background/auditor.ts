import type { AuditEntry } from '../../audit/entry';
import { parseWebUrl } from '../../text/web-url';
import { keepEvidence } from '../storage/audit-store';
import { auditsItem } from '../storage/running-audits';
import type { TabState } from './tab-states';

let audits = auditsItem.load();
auditsItem.onChange((changed) => {
  audits = Promise.resolve(changed);
});

/** A visit is reported several times as it loads, but is missed only once. */
const missedVisits = new Set<string>();

/** Only where the user has asked for it. A tab that was open before then counts only once its popup is opened. */
export async function isVisitRecorded({
  url,
  incognito,
  shownAt,
  isOld,
  asked,
}: TabState): Promise<boolean> {
  const since = (await audits).running[parseWebUrl(url)?.origin ?? ''];
  return incognito === false && since !== undefined && ((shownAt >= since && !isOld) || asked);
}

/** `checkedAt` is set once the page has been requested as the entry's crawler. */
export async function recordVisit(entry: AuditEntry, checkedAt?: number): Promise<void> {
  const check = checkedAt === undefined ? undefined : { ...entry, visitedAt: checkedAt };
  const isKept = await keepEvidence({ url: entry.url, visit: entry, check }).catch(() => {});
  const visit = `${entry.visitedAt} ${entry.url}`;
  if (isKept || missedVisits.has(visit)) return;
  missedVisits.add(visit);
  const cause = isKept === false ? 'limit' : 'storage';
  await auditsItem
    .update(({ missed }) => ({ missed: { visits: (missed?.visits ?? 0) + 1, cause } }))
    .catch(() => {});
}
