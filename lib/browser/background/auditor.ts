import type { AuditEntry } from '../../audit/entry';
import { parseWebUrl } from '../../text/web-url';
import { AUDIT_CHANNEL, recordPage } from '../storage/audit-log';
import { type Audits, auditsItem } from '../storage/running-audits';
import type { TabState } from './tab-states';

/** Records the pages of the sites that the user has asked to audit. */
export class Auditor {
  private audits: Promise<Audits> = auditsItem.load();
  private readonly channel = new BroadcastChannel(AUDIT_CHANNEL);
  /** A visit is reported several times as it loads, but is missed only once. */
  private readonly missedVisits = new Set<string>();

  constructor(onRunning: (origin: string) => void) {
    auditsItem.onChange((audits) => {
      this.audits = Promise.resolve(audits);
      for (const origin of Object.keys(audits.running)) onRunning(origin);
    });
  }

  /** A tab that was open before the audit began counts only once its popup is opened. */
  async covers({ url, incognito, shownAt = 0, asked }: TabState): Promise<boolean> {
    const since = (await this.audits).running[parseWebUrl(url)?.origin ?? ''];
    return incognito === false && since !== undefined && (shownAt >= since || !!asked);
  }

  async record(entry: AuditEntry): Promise<void> {
    const outcome = await recordPage(entry).catch(() => 'failed' as const);
    if (outcome === 'recorded') this.channel.postMessage(entry);
    const visit = `${entry.visitedAt} ${entry.url}`;
    if ((outcome !== 'full' && outcome !== 'failed') || this.missedVisits.has(visit)) return;
    this.missedVisits.add(visit);
    const cause = outcome === 'full' ? 'limit' : 'storage';
    await auditsItem
      .update(({ missed }) => ({ missed: { visits: (missed?.visits ?? 0) + 1, cause } }))
      .catch(() => {});
  }
}
