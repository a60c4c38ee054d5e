import type { SitemapRow } from '../../../lib/bulk/read-sitemaps';
import { count } from '../../../lib/text/format';
import { WebLink } from '../../shared/web-link';
import { PagedTable } from '../table/paged-table';

export function SitemapTable({ rows }: { rows: SitemapRow[] }) {
  return (
    <PagedTable
      label="Sitemaps read"
      headings={['Sitemap', 'HTTP', 'Format', 'Lists', 'Result']}
      rows={rows}
    >
      {({ url, depth, status, format, entries, error, warning }) => (
        <>
          <td class="url" style={{ paddingLeft: `${10 + depth * 18}px` }}>
            <WebLink url={url} />
          </td>
          <td>{status ?? '–'}</td>
          <td>{format ?? '–'}</td>
          <td class="nowrap">{count(entries, format === 'index' ? 'sitemap' : 'URL')}</td>
          <td>
            <span class={`tag ${error ? 'bad' : warning ? 'warn' : 'good'}`}>
              {error ? 'failed' : 'read'}
            </span>{' '}
            {error ?? warning}
          </td>
        </>
      )}
    </PagedTable>
  );
}
