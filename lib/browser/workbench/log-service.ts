import { RequestedUrls } from '../../audit/replay/draft-effect';
import { timelineOfSightings } from '../../audit/replay/files-in-force';
import type { LogReplay } from '../../audit/replay/log-replay';
import { counted } from '../../inputs/byte-source';
import { breather } from '../../jobs/job';
import type { Robots } from '../../robots';
import { parsedFile } from '../../robots/parsed-file';
import { chunksOf } from '../../text/bytes';
import { sum } from '../../text/group-by';
import { hostsOf } from '../../text/web-url';
import { DEFAULT_RATE } from '../../web/pace';
import { readVersions } from '../storage/history';
import { bodyOf, type FileSource } from './draft-analysis';
import type { JobRunner } from './job-runner';

interface LogSite {
  origins: string[];
  current: FileSource;
  /** The origin whose history tells which file was in force when. */
  historyOf?: string;
}

/** Keeps what a log says of crawlers, in memory alone, until the next log or the end of the page. */
export class LogService {
  private loaded?: { reader: LogReplay; urls: RequestedUrls; current: Robots };

  constructor(private readonly jobs: JobRunner) {}

  forget(): void {
    this.loaded = undefined;
  }

  /** A failed or cancelled load leaves the earlier log in place. */
  load(files: File[], site: LogSite) {
    return this.jobs.run('log', async (job) => {
      const breathe = breather(job);
      const [{ LogReplay: Reader }, { explainReplay }] = await Promise.all([
        import('../../audit/replay/log-replay'),
        import('../../audit/replay/replay-wording'),
      ]);
      const body = bodyOf(site.current);
      const versions = site.historyOf ? await readVersions(site.historyOf) : [];
      const timeline = timelineOfSightings(body, versions);
      const urls = new RequestedUrls();
      const reader = new Reader({
        timeline,
        hosts: hostsOf(...site.origins),
        keepsAddresses: true,
        sinkFor: (crawler) => urls.sinkFor(crawler),
      });
      const total = sum(files, ({ size }) => size);
      let done = 0;
      const logs = files.map((file) => ({
        name: file.name,
        open: () => counted(chunksOf(file.stream()), (bytes) => (done += bytes)),
      }));
      const replayed = await reader.read(logs, () => breathe(done / total));
      this.loaded = { reader, urls, current: parsedFile(body).robots };
      return explainReplay(replayed, timeline);
    });
  }

  draftEffects(draft: FileSource) {
    const { urls, current } = this.loaded ?? {};
    return this.jobs.run(
      'effects',
      async (job) => current && urls?.effectsOf(current, parsedFile(bodyOf(draft)).robots, job),
    );
  }

  async confirm() {
    const tallies = [...(this.loaded?.reader.tallies.values() ?? [])];
    const { confirmAddresses } = await import('../../audit/replay/confirm-addresses');
    const pace = { rate: DEFAULT_RATE };
    return this.jobs.run('confirm', ({ requester }) => confirmAddresses(tallies, requester), pace);
  }
}
