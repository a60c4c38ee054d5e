import { ask } from '../../lib/browser/messages/client';
import { crawlerLines } from '../../lib/report/crawler-lines';
import { isChecked } from '../../lib/report/report';
import { Button, Notes } from '../shared/controls';
import { CrawlerChips } from '../shared/crawler-chips';
import { Icon } from '../shared/icon';
import { NewTab, WebLink, workbenchUrl } from '../shared/links';
import { LongList } from '../shared/long-list';
import { STATUS_LOOKS } from '../shared/status-look';
import { useAsync } from '../shared/use-async';
import { Fold, type TabView, useKept } from './fold';

export function CrawlersFold(view: TabView) {
  const { report, file, tested: shown = report } = view;
  const { verdicts = [], site } = isChecked(shown) ? shown : {};
  const isPage = shown.url === report.url;
  const ofCopy = site?.failure && verdicts.length > 0 && (
    <p class="muted">According to the last good copy:</p>
  );
  const unbroken = (part: string, at: number) => (at % 2 ? <span key={part}>{part}</span> : part);
  const lines = (
    <>
      {ofCopy}
      <dl class="crawler-lines">
        {crawlerLines(verdicts).map(({ status, label, who }) => (
          <div key={label}>
            <dt class={`toned ${STATUS_LOOKS[status].tone}`}>
              <Icon name={STATUS_LOOKS[status].icon} /> {label}
            </dt>
            <dd>{who.split(/(\S+-\S+)/).map(unbroken)}</dd>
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
      {isChecked(shown) && verdicts.length > 0 && <EachCrawler {...view} report={shown} />}
      {isPage && <Notes look="muted" items={file?.readerNotes} />}
      <AiPolicyView {...view} isPage={isPage} />
    </Fold>
  );
}

function EachCrawler({ tab: { id: tabId, incognito }, report }: TabView) {
  const [allCrawlers, setAllCrawlers] = useKept('all crawlers', false);
  const { url } = report;
  const request = { url, incognito, mayFetch: false, allCrawlers, tabId };
  const { value: all } = useAsync(
    () => (allCrawlers ? ask('testUrl', request) : undefined),
    [report, allCrawlers],
  );
  return (
    <>
      <CrawlerChips verdicts={(all?.url === url && isChecked(all) ? all : report).verdicts} />
      <Button class="link" onClick={() => setAllCrawlers(!allCrawlers)}>
        {allCrawlers ? 'Only your crawlers' : 'All major crawlers'}
      </Button>
    </>
  );
}

function AiPolicyView({ report, file, isPage }: TabView & { isPage: boolean }) {
  if (!file) return null;
  const { origin } = report.site;
  const { summary, preferences, licenses } = file.aiPolicy;
  const toneOf = (answer: string) => ({ yes: 'good', no: 'bad' })[answer] ?? 'neutral';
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
              {use}: <span class={`toned ${toneOf(answer)}`}>{answer}</span>
            </p>
            <p class="muted">
              <code>{source}</code> {draft && <span class="tag warn">proposed</span>} {place}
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
