import { fileURLToPath } from 'node:url';
import puppeteer, { type Browser, type LaunchOptions } from 'puppeteer-core';
import { isRoot, requireProgram } from './programs';

export type BrowserName = 'chromium' | 'firefox';

export const WXT_TARGETS = { chromium: 'chrome', firefox: 'firefox' } as const;

export function buildFolder(name: BrowserName): string {
  return fileURLToPath(new URL(`../.output/${WXT_TARGETS[name]}-mv3`, import.meta.url));
}

/** Starts a browser that can load an unpacked extension. */
export function launchBrowser(
  name: BrowserName,
  { args = [], ...options }: LaunchOptions = {},
): Promise<Browser> {
  const shared = { executablePath: requireProgram(name), defaultViewport: null, ...options };
  if (name === 'firefox') {
    return puppeteer.launch({
      ...shared,
      browser: 'firefox',
      args: ['--remote-allow-system-access', ...args],
    });
  }
  // Chromium refuses to start its sandbox as root.
  const sandbox = isRoot ? ['--no-sandbox'] : [];
  return puppeteer.launch({
    ...shared,
    pipe: true,
    enableExtensions: true,
    args: [...sandbox, ...args],
  });
}
