import { ask } from '../../lib/browser/messages/client';
import type { ShownTab } from '../../lib/browser/messages/protocol';
import type { AiPolicy } from '../../lib/report/ai-policy/ai-policy';
import { crawlerLines } from '../../lib/report/crawler-lines';
import type { FileReview } from '../../lib/report/details/file-review';
import { type CheckedReport, isChecked, type Report } from '../../lib/report/report';
import { Notes } from '../shared/controls';
import { CrawlerChips } from '../shared/crawler-chips';
import { Icon } from '../shared/icon';
import { NewTab, WebLink, workbenchUrl } from '../shared/links';
import { LongList } from '../shared/long-list';
import { STATUS_LOOKS } from '../shared/status-look';
import { useAsync } from '../shared/use-async';
import { Fold, useKept } from './fold';

interface Props {
  tab: ShownTab;
  page: CheckedReport;
  /** That page's report, or a tested path's. */
  shown: Report;
  file?: FileReview;
}

export function CrawlersFold({ tab, page, shown, file }: Props) {
  const { verdicts = [], site } = isChecked(shown) ? shown : {};
  const isPage = shown.url === page.url;
  const ofCopy = site?.failure && verdicts.length > 0 && (
    <p class="muted">According to the last good copy:</p>
  );
  const lines = (
    <>
      {ofCopy}
      <dl class="crawler-lines">
        {crawlerLines(verdicts).map(({ status, label, who }) => (
          <div key={label}>
            <dt class={`toned ${STATUS_LOOKS[status].tone}`}>
              <Icon name={STATUS_LOOKS[status].icon} /> {label}
            </dt>
            <dd>
              {who
                .split(/(\S+-\S+)/)
                .map((part, at) => (at % 2 ? <span key={part}>{part}</span> : part))}
            </dd>
          </div>
        ))}
      </dl>
      {isPage && <Notes look="muted clamped" items={file?.readerNotes.slice(0, 1)} />}
    </>
  );
  return (
    <Fold
      title="Crawlers"
      gist={isPage && file?.aiPolicy.gist}
      folded={verdicts.length > 0 && lines}
    >
      {ofCopy}
      {isChecked(shown) && verdicts.length > 0 && <EachCrawler tab={tab} report={shown} />}
      {isPage && <Notes look="muted" items={file?.readerNotes} />}
      {file && <AiPolicyView policy={file.aiPolicy} origin={page.site.origin} isPage={isPage} />}
    </Fold>
  );
}

function EachCrawler({
  tab: { id: tabId, incognito },
  report,
}: {
  tab: ShownTab;
  report: CheckedReport;
}) {
  const [allCrawlers, setAllCrawlers] = useKept('all crawlers', false);
  const { url } = report;
  const { value: all } = useAsync(
    () =>
      allCrawlers
        ? ask('testUrl', { url, incognito, mayFetch: false, allCrawlers, tabId })
        : undefined,
    [report, allCrawlers],
  );
  return (
    <>
      <CrawlerChips verdicts={(all?.url === url && isChecked(all) ? all : report).verdicts} />
      <button type="button" class="link" onClick={() => setAllCrawlers(!allCrawlers)}>
        {allCrawlers ? 'Only your crawlers' : 'All major crawlers'}
      </button>
    </>
  );
}

function AiPolicyView({
  policy,
  origin,
  isPage,
}: {
  policy: AiPolicy;
  origin: string;
  isPage: boolean;
}) {
  const { summary, preferences, licenses } = policy;
  return (
    <>
      <h3>
        AI policy {!isPage && <span class="muted">of this page, not of the tested path</span>}
      </h3>
      <LongList items={summary} class="ai-summary">
        {(sentence) => sentence}
      </LongList>
      <NewTab href={workbenchUrl(origin, 'ai-policy')}>Write an AI policy for this site</NewTab>
      <h3>Stated preferences</h3>
      <p class="muted">
        {preferences.length + licenses.length > 0
          ? 'Wishes about how this page is used. They do not stop a fetch.'
          : 'The site states none for this page, which is neither a yes nor a no.'}{' '}
        /.well-known/tdmrep.json is not requested.
      </p>
      <LongList items={preferences}>
        {({ use, answer, source, draft, place, honouredBy }) => (
          <>
            <p>
              {use}:{' '}
              <span class={`toned ${{ yes: 'good', no: 'bad' }[answer] ?? 'neutral'}`}>
                {answer}
              </span>
            </p>
            <p class="muted">
              <code>{source}</code> {draft && <span class="tag warn">draft</span>} {place}
            </p>
            <p class="muted">Honoured by: {honouredBy}.</p>
          </>
        )}
      </LongList>
      <LongList items={licenses}>
        {({ value, place }) => (
          <>
            License (RSL, {place}): <WebLink url={value} base={origin} />
          </>
        )}
      </LongList>
    </>
  );
}
