import { MAX_LIST_BYTES } from '../byte-source';
import { readSitemap } from '../sitemaps/read-sitemap';
import { gapsIn, readSitemaps, type SitemapStart } from '../sitemaps/walk-sitemaps';
import { MAX_NOTES } from '../url-list';
import type { ListJob, ListOptions, ReadList } from './read-list';

/** These say nothing that the list's own account of its rows, or its gaps, does not. */
const TOLD_OTHERWISE = ['sitemap-unreadable', 'other-host', 'repeated-url', 'wrong-namespace'];

export async function fromSitemaps(
  starts: SitemapStart[],
  { origin }: ListOptions,
  job: ListJob,
): Promise<ReadList> {
  const { signal, requester, onOtherOrigin, ledTo, namedBy } = job;
  const result = await readSitemaps(starts, {
    origin,
    signal,
    requester,
    onOtherOrigin,
    ledTo,
    namedBy,
  });
  signal?.throwIfAborted();
  const notes = result.rows.flatMap(({ url, findings }) =>
    findings
      .filter(({ id }) => !TOLD_OTHERWISE.includes(id))
      .map(({ message, evidence }) => `${url}: ${message} ${evidence[0]}`),
  );
  return { list: result.list, gaps: gapsIn(result), notes: notes.slice(0, MAX_NOTES) };
}

export async function fromSitemapFile(
  bytes: Uint8Array,
  options: ListOptions,
  job: ListJob,
): Promise<ReadList> {
  return fromSitemaps(
    [{ name: 'The sitemap', sitemap: await readSitemap(bytes, MAX_LIST_BYTES) }],
    options,
    job,
  );
}
