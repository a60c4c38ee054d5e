import browser from 'webextension-polyfill';
import { readStoredSettings, SETTINGS_VERSION, type Settings } from './schema';

const KEY = 'settings';

/** An unreadable store gives the defaults, so that it never stops a verdict. */
export function loadSettings(): Promise<Settings> {
  return readSettings().catch(() => readStoredSettings(undefined));
}

async function readSettings(): Promise<Settings> {
  return readStoredSettings((await browser.storage.local.get(KEY))[KEY]);
}

/** The lock keeps quick changes, and changes from two pages, from overwriting each other. */
export function updateSettings(change: (current: Settings) => Partial<Settings>): Promise<void> {
  return navigator.locks.request(KEY, async () => {
    const current = await readSettings();
    const settings = { version: SETTINGS_VERSION, ...current, ...change(current) };
    await browser.storage.local.set({ [KEY]: settings });
  });
}

export function onSettingsChanged(listener: (settings: Settings) => void): void {
  browser.storage.local.onChanged.addListener((changes) => {
    if (KEY in changes) listener(readStoredSettings(changes[KEY]?.newValue));
  });
}
