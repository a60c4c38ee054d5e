import { worker } from '../../../lib/browser/workbench/worker-client';
import type { SitemapRow } from '../../../lib/inputs/sitemaps/walk-sitemaps';
import { describeEmpty } from '../../../lib/inputs/url-list';
import { ledTo } from '../../../lib/site/record';
import { clip, count, listNames } from '../../../lib/text/format';
import { Button, Warning } from '../../shared/controls';
import { WebLink } from '../../shared/links';
import { JobBar } from '../parts/job-bar';
import { Table } from '../parts/table';
import { ProblemTags } from '../parts/url-table';
import type { Bench } from '../state/use-bench';
import { SkippedRows } from './skipped-rows';

export function SitemapSource({ bench }: { bench: Bench }) {
  const { origin, analysis, tokens, source, live, sitemaps, audit } = bench;
  const named = analysis?.sitemaps.map(({ value }) => value) ?? [];
  const usual = `${bench.path?.endsWith('/') ? bench.path : '/'}sitemap.xml`;
  const addresses = named.length > 0 || !origin ? named : [origin + usual];
  const rows = sitemaps?.rows ?? audit?.sitemaps ?? [];
  async function read() {
    const site = { origin, ledTo: live.site && ledTo(live.site), crawler: tokens[0]!, source };
    const result = await worker.bulk.readSitemaps(addresses, site);
    if (result) bench.setSitemaps(result);
  }
  return (
    <>
      <div class="row">
        <p class="muted grow">
          {describePlan(named, origin, usual, typeof bench.draft?.text === 'string')}
        </p>
        <Button
          title="Lists and judges their URLs, and requests no page"
          disabled={addresses.length === 0 || live.isLoading || analysis?.text !== bench.text}
          onClick={read}
        >
          Read sitemaps only
        </Button>
      </div>
      <JobBar name="sitemaps" label="Reading sitemaps" />
      <Warning>
        {sitemaps?.stopped && `${sitemaps.stopped} What was read until then is shown.`}
      </Warning>
      {rows.length > 0 && (
        <details class="unfolding" open={!!sitemaps}>
          <summary>{count(rows.length, 'sitemap')} in detail</summary>
          <SitemapTable rows={rows} />
        </details>
      )}
      {!!sitemaps?.elsewhere && (
        <p class="muted">
          {count(sitemaps.elsewhere, 'URL')} of other sites, rightly listed here, went by their own
          robots.txt
          {sitemaps.unjudged.length > 0 && `, but ${listNames(sitemaps.unjudged)} gave no answer`}.
        </p>
      )}
      {sitemaps?.list.size === 0 && !sitemaps.elsewhere && (
        <Warning tone="bad">{describeEmpty(sitemaps.list)}</Warning>
      )}
      {sitemaps && <SkippedRows list={sitemaps.list} label="Entries not checked" />}
    </>
  );
}

function describePlan(
  named: string[],
  origin: string | undefined,
  usual: string,
  isDraft: boolean,
) {
  if (!origin && named.length === 0) return 'Open a site, or add a Sitemap line to the draft.';
  const listed = named.length === 1 ? clip(named[0] ?? '', 200) : count(named.length, 'sitemap');
  if (isDraft) return `The draft lists ${listed}. An audit goes by the live file instead.`;
  return named.length > 0
    ? `The file lists ${listed}.`
    : `The file lists none, so ${usual} is tried, and then the home page's links.`;
}

function SitemapTable({ rows }: { rows: SitemapRow[] }) {
  return (
    <Table
      label="Sitemaps read"
      rows={rows}
      classes={{ Sitemap: 'url', Lists: 'nowrap', Result: 'problems' }}
      columns={{
        Sitemap: ({ url, depth }) => (
          <p style={{ paddingLeft: `${depth * 18}px` }}>
            <WebLink url={url} />
          </p>
        ),
        HTTP: ({ status }) => status ?? '–',
        Format: ({ format }) => format ?? '–',
        Lists: ({ entries, format }) => count(entries, format === 'index' ? 'sitemap' : 'URL'),
        Result({ error, findings }) {
          const problems = findings.filter(({ id }) => id !== 'sitemap-unreadable');
          return (
            <>
              {(error || problems.length === 0) && (
                <p>
                  <span class={`tag ${error ? 'bad' : 'good'}`}>{error ? 'failed' : 'read'}</span>{' '}
                  {error}
                </p>
              )}
              <ProblemTags problems={problems} isOpen={rows.length <= 3} />
            </>
          );
        },
      }}
    />
  );
}
