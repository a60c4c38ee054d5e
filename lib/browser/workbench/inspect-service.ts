import type { AuditEntry } from '../../audit/entry';
import { inspectAll, MAX_INSPECTED_PAGES } from '../../audit/inspect/inspect-all';
import type { InspectorOptions } from '../../audit/inspect/inspector';
import { crawlerFor } from '../../crawlers';
import type { UrlList } from '../../inputs/url-list';
import { count } from '../../text/format';
import { pendingUrls, readRun, replaceRun, saveInspected } from '../storage/inspections';

/** Runs in the worker, whose timers a browser does not slow down when the tab is hidden. */
export class InspectService {
  private pausing = new AbortController();

  constructor(private readonly loadedList: () => UrlList | undefined) {}

  /** Makes the loaded list the site's run, in place of any earlier one. */
  async plan(from: string, crawler: string): Promise<void> {
    const { origin = '', paths = [] } = this.loadedList() ?? {};
    if (origin === '') throw new Error('These paths belong to no site. Open the site first.');
    if (paths.length > MAX_INSPECTED_PAGES)
      throw new Error(
        `An inspection takes up to ${count(MAX_INSPECTED_PAGES, 'page')}. Load a shorter list.`,
      );
    await this.alone(origin, () =>
      replaceRun(origin, { version: 1, origin, from, crawler, startedAt: Date.now(), paths }),
    );
  }

  pause(): void {
    this.pausing.abort();
  }

  /** Goes on with what is left. Gives the reason if the site made it stop. The page does the requests. */
  run(
    origin: string,
    rate: number,
    exchange: InspectorOptions['exchange'],
    siteOf: InspectorOptions['siteOf'],
    onEntry: (entry: AuditEntry) => void,
  ): Promise<string | undefined> {
    this.pausing = new AbortController();
    const { signal } = this.pausing;
    return this.alone(origin, async () => {
      const run = await readRun(origin);
      if (!run) return undefined;
      const site = await siteOf(origin);
      // Every row would say the same, and none could be taken up again.
      if (typeof site === 'string' || !site.copy || site.failure?.kind === 'server-error')
        return 'Nothing was requested, since robots.txt gave no answer.';
      const { Inspector } = await import('../../audit/inspect/inspector');
      const inspector = new Inspector({
        crawler: crawlerFor(run.crawler),
        exchange,
        siteOf,
        rate,
        signal,
      });
      let reason: string | undefined;
      await inspectAll(inspector, await pendingUrls(run), async ({ entry, page, stopped }) => {
        // A site that only a redirect leads to costs just those rows.
        if (signal.aborted ? stopped : stopped && page.url.startsWith(`${origin}/`)) {
          reason = signal.aborted ? undefined : stopped;
          return false;
        }
        await saveInspected(entry);
        onEntry(entry);
        return !signal.aborted;
      });
      return reason;
    });
  }

  private alone<T>(origin: string, work: () => Promise<T>): Promise<T> {
    return navigator.locks.request(`inspection ${origin}`, { ifAvailable: true }, (lock) => {
      if (!lock) throw new Error('Another tab is inspecting this site.');
      return work();
    }) as Promise<T>;
  }
}
