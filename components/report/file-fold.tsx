import { useMemo } from 'preact/hooks';
import type { FileRecords } from '../../lib/robots';
import { decodeBody, splitLines } from '../../lib/robots/content';
import type { CrawlerVerdict } from '../../lib/robots/crawler-verdict';
import { fetchSummary, type SiteSummary } from '../../lib/site/site-summary';
import { count } from '../../lib/text/format';
import { robotsUrl } from '../../lib/text/web-url';
import { WebLink } from '../shared/links';
import { LongList } from '../shared/long-list';
import { FileLines } from './file-lines';
import { Fold } from './fold';

interface Props {
  site: SiteSummary;
  records?: FileRecords;
  body?: Uint8Array;
  verdict?: CrawlerVerdict;
}

export function FileFold({ site, records, body, verdict }: Props) {
  const { redirects = [] } = site.failure ?? site.copy ?? {};
  return (
    <Fold
      title="robots.txt"
      gist={[
        redirects.length > 0 && count(redirects.length, 'redirect'),
        fetchSummary(site, Date.now()),
      ]
        .filter(Boolean)
        .join(' · ')}
    >
      {!!body?.length && <FileText body={body} verdict={verdict} />}
      <WebLink url={robotsUrl(site.origin)} />
      <LongList items={redirects}>
        {({ status, to }) => (
          <>
            <span class="tag neutral">{status}</span> to <WebLink url={to} />
          </>
        )}
      </LongList>
      {records?.host && (
        <p class="muted">
          Host: <code>{records.host.value}</code> (Yandex retired this in 2018)
        </p>
      )}
      <LongList items={records?.cleanParams ?? []}>
        {({ value: { parameters, pathPrefix = '/' } }) => (
          <span class="muted">
            Clean-param: Yandex disregards <code>{parameters.join(', ')}</code> under{' '}
            <code>{pathPrefix}</code>
          </span>
        )}
      </LongList>
    </Fold>
  );
}

function FileText({ body, verdict }: Pick<Props, 'verdict'> & { body: Uint8Array }) {
  const lines = useMemo(() => splitLines(decodeBody(body).trimEnd()), [body]);
  return (
    <FileLines
      lines={lines}
      marked={verdict?.rule?.line}
      tone={verdict?.allowed ? 'good' : 'bad'}
    />
  );
}
