import { withoutLogin } from '../../text/web-url';
import { ALL_SITES, browser, IS_PRIVATE, onBrowserStart } from '../api';

const CHECK_LINK = 'check-link';

async function addEntry(): Promise<void> {
  await browser.contextMenus.removeAll();
  browser.contextMenus.create({
    id: CHECK_LINK,
    title: 'Check this link in robots.txt',
    contexts: ['link'],
    targetUrlPatterns: ALL_SITES,
  });
}

export function offerLinkCheck(): void {
  onBrowserStart(addEntry);
  // Chromium's private worker has a menu of its own, and may hear neither event.
  if (IS_PRIVATE) void addEntry();
  browser.contextMenus.onClicked.addListener(({ menuItemId, linkUrl }, tab) => {
    if (menuItemId !== CHECK_LINK || !linkUrl) return;
    void browser.windows.create({
      url: `/link.html?url=${encodeURIComponent(withoutLogin(linkUrl))}`,
      type: 'popup',
      width: 440,
      height: 480,
      incognito: tab?.incognito,
    });
  });
}
