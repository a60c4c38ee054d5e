import type { Crawler } from '../../crawlers';
import { breather, type Job } from '../../jobs/job';
import { type AppliedGroup, checkPath, type Robots, selectGroup } from '../../robots';
import { count, detached } from '../../text/format';
import type { Amount } from './top-counts';

const MAX_KEPT_URLS = 500_000;

/** What a draft would change of one crawler's requests, beside the current file. */
export class DraftEffect {
  stoppedByDraft = 0;
  bytesStoppedByDraft = 0;
  letInByDraft = 0;
  bytesLetInByDraft = 0;
  readonly #before?: AppliedGroup;
  readonly #after?: AppliedGroup;

  constructor(current: Robots, draft: Robots, { chain, ignoresRobots }: Crawler) {
    if (ignoresRobots === 'yes') return;
    this.#before = selectGroup(current, chain);
    this.#after = selectGroup(draft, chain);
  }

  add(path: string, requests: number, bytes: number): void {
    const wasAllowed = checkPath(this.#before, path).allowed;
    if (wasAllowed === checkPath(this.#after, path).allowed) return;
    this[wasAllowed ? 'stoppedByDraft' : 'letInByDraft'] += requests;
    this[wasAllowed ? 'bytesStoppedByDraft' : 'bytesLetInByDraft'] += bytes;
  }
}

export type DraftFigures = Omit<DraftEffect, 'add'>;

/** Crawlers' distinct URLs, for a draft that changes after the log was read. It holds nothing of visitors. */
export class RequestedUrls {
  /** The requests whose URLs came after the limit was reached. */
  private leftOut = 0;
  private size = 0;
  private readonly byCrawler = new Map<Crawler, Map<string, Amount>>();

  sinkFor(crawler: Crawler): (path: string, bytes: number) => void {
    const paths = new Map<string, Amount>();
    this.byCrawler.set(crawler, paths);
    return (path, bytes) => {
      const known = paths.get(path);
      if (known) {
        known.requests++;
        known.bytes += bytes;
      } else if (this.size++ < MAX_KEPT_URLS) paths.set(detached(path), { requests: 1, bytes });
      else this.leftOut++;
    };
  }

  async effectsOf(current: Robots, draft: Robots, job: Job) {
    const breathe = breather(job);
    const byToken = new Map<string, DraftFigures>();
    let done = 0;
    for (const [crawler, paths] of this.byCrawler) {
      const effect = new DraftEffect(current, draft, crawler);
      for (const [path, { requests, bytes }] of paths) {
        effect.add(path, requests, bytes);
        if (++done % 1024 === 0) await breathe(done / this.size);
      }
      byToken.set(crawler.token, { ...effect });
    }
    const note = ` That leaves out ${count(this.leftOut, 'request')} past the first ${count(MAX_KEPT_URLS, 'URL')}.`;
    return { byToken, note: this.leftOut > 0 ? note : '' };
  }
}
