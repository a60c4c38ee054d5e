import type { PageReport } from './page-report';
import type { CheckedReport } from './report';

export interface Indexability {
  answer: 'yes' | 'no' | 'unknown';
  why: string;
}

/** Whether the page's content can appear in search for the primary crawler. */
export function indexability(
  { url, status, indexing, seen }: CheckedReport,
  { status: httpStatus = 200, canonicals }: PageReport,
): Indexability {
  if (status === 'blocked') return { answer: 'no', why: 'blocked by robots.txt' };
  const [tag] = indexing.noindex;
  if (tag) {
    const cause = tag.name === 'unavailable_after' ? 'unavailable_after has passed' : 'noindex';
    return {
      answer: 'no',
      why: `${cause} in ${tag.source === 'meta' ? 'a meta tag' : 'a header'}`,
    };
  }
  if (httpStatus >= 400) return { answer: 'no', why: `HTTP ${httpStatus}` };
  if (status !== 'allowed') return { answer: 'unknown', why: 'robots.txt gave no answer' };
  if (!seen.headers)
    return { answer: 'unknown', why: 'its headers were not seen; reload the page' };
  if (!seen.document) return { answer: 'unknown', why: 'its document could not be read' };
  const defers = canonicals.some(
    (canonical) => canonical.source !== 'body' && canonical.url !== url,
  );
  return {
    answer: 'yes',
    why: defers ? 'nothing forbids it, but another URL is its canonical' : 'nothing forbids it',
  };
}
