import type { AuditEntry } from '../../audit/entry';
import { parseWebUrl } from '../../text/web-url';
import { keepEvidence } from '../storage/audit-store';
import { type Audits, auditsItem } from '../storage/running-audits';
import type { TabState } from './tab-states';

/** Records the visits to those sites for which the user has asked for it. */
export class Auditor {
  private audits: Promise<Audits> = auditsItem.load();
  /** A visit is reported several times as it loads, but is missed only once. */
  private readonly missedVisits = new Set<string>();

  constructor(onRunning: (origin: string) => void) {
    auditsItem.onChange((audits) => {
      this.audits = Promise.resolve(audits);
      for (const origin of Object.keys(audits.running)) onRunning(origin);
    });
  }

  /** A tab that was open before the recording began counts only once its popup is opened. */
  async covers({ url, incognito, shownAt, isOld, asked }: TabState): Promise<boolean> {
    const since = (await this.audits).running[parseWebUrl(url)?.origin ?? ''];
    return incognito === false && since !== undefined && ((shownAt >= since && !isOld) || asked);
  }

  /** `checkedAt` is set once the page has been requested as the entry's crawler. */
  async record(entry: AuditEntry, checkedAt?: number): Promise<void> {
    const check = checkedAt === undefined ? undefined : { ...entry, visitedAt: checkedAt };
    const isKept = await keepEvidence({ url: entry.url, visit: entry, check }).catch(() => {});
    const visit = `${entry.visitedAt} ${entry.url}`;
    if (isKept || this.missedVisits.has(visit)) return;
    this.missedVisits.add(visit);
    const cause = isKept === false ? 'limit' : 'storage';
    await auditsItem
      .update(({ missed }) => ({ missed: { visits: (missed?.visits ?? 0) + 1, cause } }))
      .catch(() => {});
  }
}
