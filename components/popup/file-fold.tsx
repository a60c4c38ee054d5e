import { readLiveFile } from '../../lib/messages/client';
import type { CrawlerVerdict } from '../../lib/report/crawler-verdict';
import type { SiteSummary } from '../../lib/report/site-summary';
import { decodeBody, type FileRecords, splitLines } from '../../lib/robots';

import { count } from '../../lib/text/format';
import { robotsUrl } from '../../lib/text/web-url';
import { LongList } from '../shared/long-list';
import { useAsync } from '../shared/use-async';
import { WebLink } from '../shared/web-link';
import { FileLines } from './file-lines';
import { Fold } from './fold';

interface Props {
  site: SiteSummary;
  records: FileRecords;
  incognito: boolean;
  verdict?: CrawlerVerdict;
}

export function FileFold(props: Props) {
  const { site, records } = props;
  const { redirects = [] } = site.failure ?? site.copy ?? {};
  return (
    <Fold title="robots.txt" gist={redirects.length > 0 && count(redirects.length, 'redirect')}>
      {!!site.copy?.bytes && <FileText {...props} />}
      <WebLink url={robotsUrl(site.origin)} />
      <LongList items={redirects}>
        {({ status, to }) => (
          <>
            <span class="tag neutral">{status}</span> to <WebLink url={to} />
          </>
        )}
      </LongList>
      {records.host && (
        <p class="muted">
          Host: <code>{records.host.value}</code> (Yandex retired this in 2018)
        </p>
      )}
      <LongList items={records.cleanParams}>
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

function FileText({ site: { origin, copy }, incognito, verdict }: Props) {
  const { value: lines, error } = useAsync(
    async () => splitLines(decodeBody(await readLiveFile({ origin, incognito })).trimEnd()),
    [origin, copy?.fetchedAt],
  );
  if (error) return <p class="callout bad">{error}</p>;
  return lines ? (
    <FileLines
      lines={lines}
      marked={verdict?.rule?.line}
      tone={verdict?.allowed ? 'good' : 'bad'}
    />
  ) : null;
}
