import { useState } from 'preact/hooks';
import { browser } from '../../lib/browser/api';
import { outlineLinks } from '../../lib/browser/in-page/outline-links';
import { ask } from '../../lib/browser/messages/client';
import type { ShownTab } from '../../lib/browser/messages/protocol';
import type { PageReport, Reference } from '../../lib/report/page-report';
import type { CheckedReport } from '../../lib/report/report';
import { count, formatNumber, sentences } from '../../lib/text/format';
import { Choice, Warning } from '../shared/controls';
import { LongList } from '../shared/long-list';
import { useAction } from '../shared/use-action';
import { useAsync } from '../shared/use-async';
import { ReferenceRow, useKept } from './fold';

/** Origins per request, so that answers appear as they come and closing the popup stops the rest. */
const BATCH = 12;

interface Props {
  tab: ShownTab;
  report: CheckedReport;
  page: PageReport;
}

/** Only what is worth opening the section for. */
export function contentsGist({ contents }: PageReport, origin: string): string | undefined {
  const { resources = [], links = [] } = contents ?? {};
  const amount = (items: Reference[]) =>
    items.filter(({ verdict }) => verdict === 'blocked').length;
  const blocked = sentences([
    amount(resources) > 0 && count(amount(resources), 'resource'),
    amount(links) > 0 && count(amount(links), 'link'),
  ]);
  if (blocked.length > 0) return `${blocked.join(', ')} blocked`;
  const isUnjudged = ({ url, verdict }: Reference) =>
    verdict !== 'allowed' && url.startsWith(`${origin}/`);
  return [...resources, ...links].some(isUnjudged) ? 'links could not be checked' : undefined;
}

export function PageContents({ tab, report, page: { contents, uncheckedOrigins } }: Props) {
  const [showsAll, setShowsAll] = useKept('all contents', false);
  const { run, busy, outcome } = useAction();
  const resources = contents?.resources.map((each) => ({ ...each, remark: each.kind })) ?? [];
  const links =
    contents?.links.map((each) => ({ ...each, remark: each.nofollow ? 'nofollow' : undefined })) ??
    [];
  const { origin } = report.site;

  async function checkOthers() {
    for (let at = 0; at < uncheckedOrigins.length; at += BATCH) {
      await ask('checkOrigins', {
        origins: uncheckedOrigins.slice(at, at + BATCH),
        incognito: tab.incognito,
        tabId: tab.id,
      });
    }
  }

  const list = (title: string, items: (Reference & { remark?: string })[]) => (
    <div>
      <h3>
        {title} <span class="muted">{tally(items)}</span>
      </h3>
      <LongList
        class=""
        items={items.filter(
          ({ verdict, remark }) => showsAll || verdict === 'blocked' || remark === 'nofollow',
        )}
      >
        {(item) => <ReferenceRow reference={item} origin={origin} remark={item.remark} />}
      </LongList>
    </div>
  );

  return (
    <>
      {contents ? (
        <>
          {list('Resources', resources)}
          {list('Links', links)}
          <OutlineSwitch
            key={`${tab.id} ${report.url}`}
            tabId={tab.id}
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
          <button type="button" disabled={busy} onClick={() => run(checkOthers)}>
            {busy ? 'Checking' : 'Check'} {count(uncheckedOrigins.length, 'other site')}
          </button>
        )}
        {contents && (
          <button type="button" class="link" onClick={() => setShowsAll(!showsAll)}>
            {showsAll ? 'List blocked and nofollow only' : 'List all'}
          </button>
        )}
      </div>
      {outcome}
    </>
  );
}

function tally(items: Reference[]): string {
  const parts = (['blocked', 'allowed', 'unchecked', 'unknown'] as const).flatMap((wanted) => {
    const amount = items.filter(({ verdict }) => verdict === wanted).length;
    return amount > 0
      ? `${formatNumber(amount)} ${wanted === 'unchecked' ? 'on other sites' : wanted}`
      : [];
  });
  return parts.join(', ') || 'none';
}

interface SwitchProps {
  tabId: number;
  report: CheckedReport;
  contents: NonNullable<PageReport['contents']>;
}

/** By tab and URL. Outlives the fold, whose content is rebuilt each time that it opens. */
const choices = new Map<string, boolean>();

function OutlineSwitch({ tabId, report, contents }: SwitchProps) {
  const page = `${tabId} ${report.url}`;
  const chosen = choices.get(page);
  const isOn = chosen ?? contents.outlined;
  const [, setOn] = useState(isOn);
  const { error } = useAsync(() => {
    if (!isOn && chosen === undefined) return undefined;
    const tooltips = contents.links.flatMap(({ url, rule }) =>
      rule ? [[url, `Blocked for ${report.crawler}: line ${rule.line}, ${rule.text}`]] : [],
    );
    const outline = {
      blocked: Object.fromEntries(tooltips),
      pageNofollow: report.indexing.nofollow,
    };
    return browser.scripting.executeScript({
      target: { tabId },
      func: outlineLinks,
      args: [isOn ? outline : null],
    });
  }, [isOn, contents]);
  function choose(wanted: boolean): void {
    choices.set(page, wanted);
    setOn(wanted);
  }
  return (
    <>
      <Choice checked={isOn} onChange={choose}>
        Outline blocked and nofollow links in the page
      </Choice>
      <Warning tone="bad">{error}</Warning>
    </>
  );
}
