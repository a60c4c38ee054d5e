import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { castsDoubtOnTab } from '../../lib/audit/inspect/request-findings';
import type { Details } from '../../lib/report/details';
import { type CheckedReport, isChecked } from '../../lib/report/report';
import { CrawlerChips } from '../shared/crawler-chips';
import { useKept } from '../shared/use-kept';
import { AiPolicyFold } from './ai-policy-fold';
import { ContentsFold } from './contents-fold';
import type { CrawlerCheck } from './fetch-as-crawlers';
import { FetchFold } from './fetch-fold';
import { FileFold } from './file-fold';
import { FindingsFold } from './findings-fold';
import { PageFold } from './page-fold';
import { PathTester } from './path-tester';
import { SiteAnswers } from './site-answers';
import type { ShownTab } from './tab';
import type { ReviewedFile } from './use-file-review';
import { usePathTest } from './use-path-test';

interface Props {
  tab: ShownTab;
  report: CheckedReport;
  details?: Details;
  file?: ReviewedFile;
  isRoomy?: boolean;
  children?: ComponentChildren;
}

export function SiteSections({ tab, report, details, file, isRoomy, children }: Props) {
  const [allCrawlers, setAllCrawlers] = useKept('all crawlers', false);
  const test = usePathTest(report, tab.incognito, allCrawlers);
  const tested = test.report && isChecked(test.report) ? test.report : undefined;
  const { origin } = report.site;
  const [latest, setLatest] = useState<{ url: string; fetched: CrawlerCheck }>();
  const fetched = latest?.url === report.url ? latest.fetched : undefined;
  const isInDoubt = fetched?.findings.some(castsDoubtOnTab);
  const fetchFold = details && (
    <FetchFold
      key={report.url}
      tab={tab}
      report={report}
      page={details.page}
      fetched={fetched}
      onFetched={(result) => setLatest({ url: report.url, fetched: result })}
    />
  );
  return (
    <>
      {isInDoubt && (
        <p class="doubt callout warn">
          Fetched as crawlers, this page differs. The verdict above speaks of this tab alone; see
          Findings.
        </p>
      )}
      <SiteAnswers report={report} details={details} />
      <section class="crawlers stack" aria-label="Crawlers">
        <PathTester test={test} origin={origin} />
        {tested && tested.verdicts.length > 0 && (
          <>
            {tested.site.failure && tested.site.copy && (
              <p class="muted">According to the last good copy:</p>
            )}
            <CrawlerChips verdicts={tested.verdicts} isBrief={!isRoomy && !allCrawlers}>
              <button type="button" class="link" onClick={() => setAllCrawlers(!allCrawlers)}>
                {allCrawlers ? 'Chosen crawlers' : 'All crawlers'}
              </button>
            </CrawlerChips>
          </>
        )}
        {tested?.url === report.url &&
          file?.readerNotes.map((note) => (
            <p key={note} class="reader-note muted">
              {note}
            </p>
          ))}
      </section>
      {children}
      {details && (
        <>
          <FindingsFold
            pageFindings={details.pageFindings}
            fetchFindings={fetched?.findings}
            fileFindings={file?.findings}
          />
          <PageFold report={report} page={details.page} isInDoubt={isInDoubt}>
            {!isRoomy && fetchFold}
          </PageFold>
          {isRoomy && fetchFold}
          <ContentsFold tab={tab} report={report} page={details.page} />
          <AiPolicyFold policy={details.aiPolicy} origin={origin} />
          <FileFold
            site={report.site}
            records={details.records}
            body={file?.body}
            verdict={(tested?.site.origin === origin ? tested : report).verdicts[0]}
          />
        </>
      )}
    </>
  );
}
