import type { Badge } from '../../report/badge';
import { clip, count } from '../../text/format';
import { browser } from '../api';
import { type Alert, alertsItem, isUnread } from '../storage/watch-list';

/** Parts a tab's own tooltip from the alert below it. */
const BREAK = '\n\n';

let alertLine = '';
/** By tab: what this worker has painted, which may be newer than what the browser would tell. */
const titles = new Map<number, string>();

export function paintBadge(tabId: number, { text, color, title }: Badge): void {
  titles.set(tabId, title);
  // Firefox's badge is too narrow for three wide capitals.
  if (import.meta.env.FIREFOX && text === 'ERR') text = 'Err';
  Promise.all([
    browser.action.setBadgeText({ tabId, text }),
    browser.action.setBadgeBackgroundColor({ tabId, color }),
    browser.action.setTitle({ tabId, title: title + alertLine }),
    // The tab may have closed meanwhile.
  ]).catch(() => {});
}

/** An unread alert turns the icon pink, and adds a line to every tooltip. The badge stays the verdict's. */
export function markUnreadAlerts(): void {
  alertsItem.onChange(({ alerts }) => void mark(alerts));
  browser.tabs.onRemoved.addListener((tabId) => titles.delete(tabId));
  void alertsItem.load().then(({ alerts }) => void (alerts.some(isUnread) && mark(alerts)));
}

async function mark(alerts: Alert[]): Promise<void> {
  const unread = alerts.filter(isUnread);
  const [latest] = unread;
  alertLine = latest
    ? `${BREAK}${count(unread.length, 'unread alert')}. ${new URL(latest.origin).host}: ${clip(latest.sentence, 160)}`
    : '';
  const path = Object.fromEntries(
    [16, 32].map((size) => [size, `/icons/${latest ? 'alert-' : ''}${size}.png`]),
  );
  const tabIds = (await browser.tabs.query({})).map(({ id }) => id);
  await Promise.allSettled([
    browser.action.setIcon({ path }),
    ...[undefined, ...tabIds].map(retitle),
  ]);
}

async function retitle(tabId: number | undefined): Promise<void> {
  const shown = await browser.action.getTitle({ tabId });
  const title = (titles.get(tabId ?? -1) ?? shown.split(BREAK)[0]) + alertLine;
  if (title !== shown) await browser.action.setTitle({ tabId, title });
}
