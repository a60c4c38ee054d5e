import browser from 'webextension-polyfill';
import { type DocumentReading, readDocument } from '../page/read-document';
import { withoutFragment } from '../text/web-url';
import type { Checker } from './checker';
import type { Reporter } from './reporter';
import type { TabStates } from './tab-states';

/** Scripts often set a page's tags just after it loads or changes its URL. */
const SETTLE_MS = 1000;

/** Reads a tab's rendered document with a script that runs once and leaves nothing behind. */
export class PageReader {
  private readonly timers = new Map<number, ReturnType<typeof setTimeout>>();

  constructor(
    private readonly tabs: TabStates,
    private readonly checker: Checker,
    private readonly reporter: Reporter,
  ) {}

  async read(tabId: number): Promise<void> {
    const interest = await this.reporter.interestIn(tabId);
    const before = this.tabs.get(tabId);
    if (!before || interest === 'none' || (await this.checker.refusal(before.url))) return;

    // Error pages, the PDF viewer and the browser's own sites refuse scripts.
    const results = await browser.scripting
      .executeScript({ target: { tabId }, func: readDocument, args: [interest === 'details'] })
      .catch(() => []);
    const reading = results[0]?.result as DocumentReading | undefined;
    const { url = '', visits } = this.tabs.get(tabId) ?? {};
    if (!reading || !visits?.current || visits.current.id !== before.visits?.current?.id) return;
    if (withoutFragment(reading.url) !== withoutFragment(url)) return;

    const { head, contents } = reading;
    if (!contents && JSON.stringify(head) === JSON.stringify(visits.current.head)) return;
    this.tabs.change(tabId, {
      visits: { ...visits, current: { ...visits.current, head } },
      contents,
    });
    await this.reporter.update(tabId);
  }

  readOnceSettled(tabId: number): void {
    clearTimeout(this.timers.get(tabId));
    const timer = setTimeout(() => {
      this.timers.delete(tabId);
      void this.read(tabId);
    }, SETTLE_MS);
    this.timers.set(tabId, timer);
  }
}
