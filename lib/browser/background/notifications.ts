import { browser } from '../api';

function openList(): void {
  void browser.tabs.create({ url: browser.runtime.getURL('/workbench.html#watched') });
}

/** The API exists only while the optional permission is granted. */
export function listenToNotifications(): void {
  const listen = () => browser.notifications?.onClicked.addListener(openList);
  browser.permissions.onAdded.addListener(listen);
  listen();
}

export function notify(origin: string, message: string): void {
  const title = `robots.txt of ${new URL(origin).host}`;
  const iconUrl = browser.runtime.getURL('/icons/128.png');
  browser.notifications?.create({ type: 'basic', title, message, iconUrl }).catch(() => {});
}
