import { useState } from 'preact/hooks';
import { describeDelays, describeSchedule } from '../../lib/report/crawler-lines';
import { isChecked } from '../../lib/report/report';
import { isFileRead } from '../../lib/site/standing';
import { formatNumber } from '../../lib/text/format';
import { shortUrl } from '../../lib/text/web-url';
import { Button } from '../shared/controls';
import { WebLink } from '../shared/links';
import { LongList } from '../shared/long-list';
import type { TabView } from './fold';

const FIRST_SITEMAPS = 2;

/** What everyone wants to know of a file besides the verdict. */
export function SiteAnswers({ report, details, tested: shown = report }: TabView) {
  const [showsAll, setShowsAll] = useState(false);
  const { origin } = report.site;
  const verdicts = isChecked(shown) && isFileRead(shown.site) ? shown.verdicts : [];
  const isKnown = isFileRead(report.site);
  const sitemaps = details?.records.sitemaps ?? [];
  const listed = showsAll ? sitemaps : sitemaps.slice(0, FIRST_SITEMAPS);
  return (
    <dl class="answers">
      <dt>Crawl delay</dt>
      <dd>
        {describeDelays(verdicts)}{' '}
        <span class="muted">{verdicts[0] && describeSchedule(verdicts[0])}</span>
      </dd>
      <dt>Sitemaps</dt>
      <dd class="sitemaps">
        <div class="grow">
          {isKnown ? details && sitemaps.length === 0 && 'None listed' : 'Unknown'}
          <LongList items={listed} class="">
            {({ value }) => <SitemapLink url={value} origin={origin} />}
          </LongList>
        </div>
        {sitemaps.length > FIRST_SITEMAPS && (
          <Button class="link" aria-expanded={showsAll} onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'Fewer' : `${formatNumber(sitemaps.length - FIRST_SITEMAPS)} more`}
          </Button>
        )}
      </dd>
    </dl>
  );
}

/** A site's sitemaps differ in their names, so a long address gives way in its middle. */
function SitemapLink({ url, origin }: { url: string; origin: string }) {
  const label = shortUrl(url, origin).replace(/^https:\/\//, '');
  const cut = label.length > 24 ? Math.max(label.lastIndexOf('/'), label.length - 14) : 0;
  return (
    <WebLink url={url} base={origin} title={url}>
      <span class="gives-way">{label.slice(0, cut)}</span>
      {label.slice(cut)}
    </WebLink>
  );
}
