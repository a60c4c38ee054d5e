import { browser } from '../../lib/browser/api';
import { outlineLinks } from '../../lib/browser/in-page/outline-links';
import { ask } from '../../lib/browser/messages/client';
import type { PageReport, Reference } from '../../lib/report/page-report';
import { count, formatNumber, sentences } from '../../lib/text/format';
import { shortUrl } from '../../lib/text/web-url';
import { Button, Choice, Warning } from '../shared/controls';
import { WebLink } from '../shared/links';
import { LongList } from '../shared/long-list';
import { useAction } from '../shared/use-action';
import { useAsync } from '../shared/use-async';
import { type TabView, useKept } from './fold';

/** Origins per request, so that answers appear as they come and closing the popup stops the rest. */
const BATCH = 12;

const TONES = { allowed: 'good', blocked: 'bad', unchecked: 'neutral', unknown: 'neutral' };

type Remarked = Reference & { remark?: string };

export function References({ items, origin }: { items: Remarked[]; origin: string }) {
  return (
    <LongList items={items} class="">
      {({ url, verdict, rule, remark }) => (
        <div>
          <div class="reference" title={url}>
            <span class={`tag ${TONES[verdict]}`}>{verdict}</span>
            <WebLink url={url}>{shortUrl(url, origin)}</WebLink>
            {remark && <span class="tag neutral">{remark}</span>}
          </div>
          {rule && (
            <p class="muted">
              line {rule.line}, <code>{rule.text}</code>
            </p>
          )}
        </div>
      )}
    </LongList>
  );
}

const amountOf = (items: Reference[], wanted: Reference['verdict']) =>
  items.filter(({ verdict }) => verdict === wanted).length;

/** Only what is worth opening the section for. */
export function contentsGist({ contents }: PageReport, origin: string): string | undefined {
  const { resources = [], links = [] } = contents ?? {};
  const blockedAmong = (items: Reference[], noun: string) =>
    amountOf(items, 'blocked') > 0 && count(amountOf(items, 'blocked'), noun);
  const blocked = sentences([blockedAmong(resources, 'resource'), blockedAmong(links, 'link')]);
  if (blocked.length > 0) return `${blocked.join(', ')} blocked`;
  const isUnjudged = ({ url, verdict }: Reference) =>
    verdict !== 'allowed' && url.startsWith(`${origin}/`);
  return [...resources, ...links].some(isUnjudged) ? 'links could not be checked' : undefined;
}

export function PageContents({ tab, report, page }: TabView & { page: PageReport }) {
  const { contents, uncheckedOrigins } = page;
  const [showsAll, setShowsAll] = useKept('all contents', false);
  const { run, busy, outcome } = useAction();

  async function checkOthers() {
    for (let at = 0; at < uncheckedOrigins.length; at += BATCH) {
      const origins = uncheckedOrigins.slice(at, at + BATCH);
      await ask('checkOrigins', { origins, incognito: tab.incognito, tabId: tab.id });
    }
  }

  const isListed = ({ verdict, remark }: Remarked) =>
    showsAll || verdict === 'blocked' || remark === 'nofollow';
  const list = <T extends Reference>(title: string, items: T[], remarkOn: (item: T) => string) => (
    <div>
      <h3>
        {title} <span class="muted">{tally(items)}</span>
      </h3>
      <References
        items={items.map((each) => ({ ...each, remark: remarkOn(each) })).filter(isListed)}
        origin={report.site.origin}
      />
    </div>
  );

  return (
    <>
      {contents ? (
        <>
          {list('Resources', contents.resources, ({ kind }) => kind)}
          {list('Links', contents.links, ({ nofollow }) => (nofollow ? 'nofollow' : ''))}
          <OutlineSwitch
            key={`${tab.id} ${report.url}`}
            tab={tab}
            report={report}
            contents={contents}
          />
          {contents.capped && (
            <p class="muted">The page has more than these; the rest are not checked.</p>
          )}
        </>
      ) : (
        <p class="muted">
          Its resources and links are not known. It is still loading, or extensions cannot read it.
        </p>
      )}
      <div class="row">
        {uncheckedOrigins.length > 0 && (
          <Button disabled={busy} onClick={() => run(checkOthers)}>
            {busy ? 'Checking' : 'Check'} {count(uncheckedOrigins.length, 'other site')}
          </Button>
        )}
        {contents && (
          <Button class="link" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'List blocked and nofollow only' : 'List all'}
          </Button>
        )}
      </div>
      {outcome}
    </>
  );
}

function tally(items: Reference[]): string {
  const parts = (['blocked', 'allowed', 'unchecked', 'unknown'] as const).flatMap((wanted) => {
    const amount = amountOf(items, wanted);
    const label = wanted === 'unchecked' ? 'on other sites' : wanted;
    return amount > 0 ? `${formatNumber(amount)} ${label}` : [];
  });
  return parts.join(', ') || 'none';
}

type Contents = NonNullable<PageReport['contents']>;

function OutlineSwitch({ tab, report, contents }: TabView & { contents: Contents }) {
  const [chosen, choose] = useKept<boolean | undefined>(
    `outline ${tab.id} ${report.url}`,
    undefined,
  );
  const isOn = chosen ?? contents.outlined;
  const { error } = useAsync(() => {
    if (!isOn && chosen === undefined) return undefined;
    const tooltips = contents.links.flatMap(({ url, rule }) =>
      rule ? [[url, `Blocked for ${report.crawler}: line ${rule.line}, ${rule.text}`]] : [],
    );
    const blocked = Object.fromEntries(tooltips);
    return browser.scripting.executeScript({
      target: { tabId: tab.id },
      func: outlineLinks,
      args: [isOn ? { blocked, pageNofollow: report.indexing.nofollow } : null],
    });
  }, [isOn, contents]);
  return (
    <>
      <Choice checked={isOn} onChange={choose}>
        Outline blocked and nofollow links in the page
      </Choice>
      <Warning tone="bad">{error}</Warning>
    </>
  );
}
