import type { Badge } from '../../report/badge';
import { browser } from '../api';

export function paintBadge(tabId: number, { text, color, title }: Badge): void {
  Promise.all([
    browser.action.setBadgeText({ tabId, text }),
    browser.action.setBadgeBackgroundColor({ tabId, color }),
    browser.action.setTitle({ tabId, title }),
    // The tab may have closed meanwhile.
  ]).catch(() => {});
}
