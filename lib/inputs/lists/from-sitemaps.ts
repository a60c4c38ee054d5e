import type { Job } from '../../jobs/job';
import { MAX_LIST_BYTES } from '../byte-source';
import { readSitemap } from '../sitemaps/read-sitemap';
import {
  gapsIn,
  readSitemaps,
  type SitemapStart,
  type SitemapsOptions,
} from '../sitemaps/walk-sitemaps';
import { type ListSink, MAX_NOTES, type ReadList } from '../url-list';

export type ListJob = Job & ListSink & Pick<SitemapsOptions, 'requester' | 'namedBy'>;

/** These say nothing that the list's own account of its rows, or its gaps, does not. */
const TOLD_OTHERWISE = ['sitemap-unreadable', 'other-host', 'repeated-url', 'wrong-namespace'];

export async function fromSitemaps(
  starts: SitemapStart[],
  { origin }: { origin?: string },
  { signal, requester, onOtherOrigin, ledTo, namedBy }: ListJob,
): Promise<ReadList> {
  const options = { origin, signal, requester, onOtherOrigin, ledTo, namedBy };
  const result = await readSitemaps(starts, options);
  signal?.throwIfAborted();
  const notes = result.rows.flatMap(({ url, findings }) =>
    findings
      .filter(({ id }) => !TOLD_OTHERWISE.includes(id))
      .map(({ message, evidence }) => `${url}: ${message} ${evidence[0]}`),
  );
  return { list: result.list, gaps: gapsIn(result), notes: notes.slice(0, MAX_NOTES) };
}

export async function fromSitemapFile(bytes: Uint8Array, site: { origin?: string }, job: ListJob) {
  const sitemap = await readSitemap(bytes, MAX_LIST_BYTES);
  return fromSitemaps([{ name: 'The sitemap', sitemap }], site, job);
}
