import { useEffect, useState } from 'preact/hooks';
import { URL_SOURCES, type UrlSource } from '../../../lib/audit/page-record';
import type { ListSummary } from '../../../lib/browser/workbench/bulk-service';
import { worker, workerNews } from '../../../lib/browser/workbench/worker-client';
import { ledTo } from '../../../lib/site/record';
import { useAsync, useStored } from '../../shared/use-async';
import type { LiveFile } from './use-live-file';

export const WHOLE_SITE: UrlSource[] = ['sitemaps', 'visited'];

const siteNews = workerNews('site');

type ReadSitemaps = Awaited<ReturnType<typeof worker.bulk.readSitemaps>>;

/** The site's audit, the chosen sources, and the URLs that they give. */
export function useUrls(opened: string | undefined, live: LiveFile, crawler: string) {
  const [list, setList] = useState<ListSummary & { from: string }>();
  const [sitemaps, setSitemaps] = useState<ReadSitemaps>();
  const [ticked, setSources] = useState<readonly UrlSource[]>();
  const site = opened ?? (list?.origin || undefined);
  useEffect(() => void worker.audit.open(site, crawler), [site, crawler]);
  const audit = useStored(siteNews);

  const { plan, sitemaps: surveyed } = audit ?? {};
  // What a release stored may be of any source.
  const usual = plan ? (surveyed ? plan.sources : URL_SOURCES) : WHOLE_SITE;
  const sources = URL_SOURCES.filter((source) => (ticked ?? usual).includes(source));
  const origin =
    (sources.includes('list') ? list?.origin : undefined) ??
    (live.site && ledTo(live.site)) ??
    site ??
    sitemaps?.list.origin ??
    '';
  const { value: urls = NO_URLS } = useAsync(
    async () => ({ origin, size: await worker.bulk.choose(sources, origin) }),
    [sources.join(), origin, list, sitemaps, audit?.generation],
  );
  return { site, audit, sources, setSources, list, setList, sitemaps, setSitemaps, urls };
}

const NO_URLS = { origin: '', size: 0 };
