import type { Browser } from 'webextension-polyfill';

const globals = globalThis as { browser?: Browser; chrome?: Browser };

/** Both browsers give promises in Manifest V3, so a polyfill would only slow each start. */
export const browser = (globals.browser?.runtime ? globals.browser : globals.chrome) as Browser;

/** True in a private window's pages, and in the worker that Chromium gives to those windows. */
export const IS_PRIVATE = browser?.extension?.inIncognitoContext === true;
