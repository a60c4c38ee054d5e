import type { Browser } from 'webextension-polyfill';

const globals = globalThis as { browser?: Browser; chrome?: Browser };

/** Both browsers give promises in Manifest V3, so a polyfill would only slow each start. */
export const browser = (globals.browser?.runtime ? globals.browser : globals.chrome) as Browser;

/** True in a private window's pages, and in the worker that Chromium gives to those windows. */
export const IS_PRIVATE = browser?.extension?.inIncognitoContext === true;

/** The host permission, as match patterns. */
export const ALL_SITES = ['http://*/*', 'https://*/*'];

/** An install or an update counts too. */
export function onBrowserStart(listener: () => void): void {
  browser.runtime.onInstalled.addListener(listener);
  browser.runtime.onStartup.addListener(listener);
}

type WithSidePanel = typeof browser & {
  sidePanel: { open(options: { windowId?: number }): Promise<void> };
};

export const OPEN_SIDE_PANEL = 'open-side-panel';

/** Must be called straight from a click or a shortcut, before any `await`. */
export function openSidePanel(windowId: number | undefined): Promise<void> {
  return import.meta.env.FIREFOX
    ? browser.sidebarAction.open()
    : (browser as WithSidePanel).sidePanel.open({ windowId });
}
