import { type RobotsTag, tagText } from '../../lib/page/robots-tags';
import { indexability } from '../../lib/report/indexability';
import type { PageReport } from '../../lib/report/page-report';
import type { CheckedReport } from '../../lib/report/report';
import { LongList } from '../shared/long-list';
import { Fold } from './fold';
import { ReferenceRow } from './reference-row';

const GISTS = { yes: 'indexable', no: 'not indexable', unknown: 'indexing unknown' };

export function PageFold({ report, page }: { report: CheckedReport; page: PageReport }) {
  const { indexing, seen, site } = report;
  const { answer, why } = indexability(report, page);
  const tagsFrom = (source: RobotsTag['source'], wasSeen: boolean) => {
    const tags = indexing.tags.filter((tag) => tag.source === source);
    if (tags.length === 0)
      return `${source === 'meta' ? 'robots' : 'X-Robots-Tag'} ${wasSeen ? `not set for ${report.crawler}` : 'unknown'}`;
    return (
      <LongList items={tags} class="">
        {(tag) => <code>{tagText(tag)}</code>}
      </LongList>
    );
  };
  return (
    <Fold title="Page" gist={[page.status, GISTS[answer]].filter(Boolean).join(' · ')}>
      <dl class="facts">
        <dt>Indexable</dt>
        <dd>
          <strong>{answer}</strong>: {why}
        </dd>
        <dt>HTTP status</dt>
        <dd>{page.status ?? 'unknown'}</dd>
        <dt>Meta tag</dt>
        <dd>{tagsFrom('meta', seen.document)}</dd>
        <dt>Header</dt>
        <dd>{tagsFrom('header', seen.headers)}</dd>
        {indexing.restrictions.length > 0 && (
          <>
            <dt>In force</dt>
            <dd>{indexing.restrictions.join(', ')}</dd>
          </>
        )}
        <dt>Canonical</dt>
        <dd>
          {page.canonicals.length === 0 && (seen.headers && seen.document ? 'not set' : 'unknown')}
          <LongList items={page.canonicals} class="">
            {(canonical) => (
              <ReferenceRow reference={canonical} origin={site.origin} remark={canonical.source} />
            )}
          </LongList>
        </dd>
        <dt>Redirected from</dt>
        <dd>
          {page.hops.length === 0 && (page.status ? 'nowhere' : 'unknown')}
          <LongList items={page.hops} class="">
            {(hop) => (
              <ReferenceRow reference={hop} origin={site.origin} remark={String(hop.status)} />
            )}
          </LongList>
        </dd>
      </dl>
    </Fold>
  );
}
