import { defineUnlistedScript } from 'wxt/utils/define-unlisted-script';
import { observeTags } from '../lib/browser/in-page/observe-tags';

declare const chrome: { runtime: { sendMessage(message: unknown): Promise<unknown> } };

/** Not WXT's kind of content script, which announces itself to the page. */
export default defineUnlistedScript(() => {
  // The extension's own view of the page's globals, which the page cannot see.
  const world = globalThis as { robotsLensReport?: () => unknown };
  const isRepeat = !!world.robotsLensReport;
  let time = 0;
  world.robotsLensReport ??= observeTags(async (tags) => {
    // The background orders readings by their time, and two can fall in one millisecond.
    time = Math.max(Date.now(), time + 0.01);
    try {
      await chrome.runtime.sendMessage({ time, tags });
    } catch {
      // The extension has been updated or removed.
    }
  });
  return isRepeat || document.readyState !== 'loading' ? world.robotsLensReport() : undefined;
});
