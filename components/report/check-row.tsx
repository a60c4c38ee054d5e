import { useState } from 'preact/hooks';
import type { ShownTab } from '../../lib/browser/messages/protocol';
import type { CrawlerCheck } from '../../lib/page/crawler-check';
import type { Details } from '../../lib/report/details';
import type { CheckedReport } from '../../lib/report/report';
import { count, errorMessage, formatAge } from '../../lib/text/format';

interface Props {
  tab: ShownTab;
  report: CheckedReport;
  details?: Details;
  /** While the verdict is of another URL. */
  isOff: boolean;
}

/** What a check finds shows in the verdict, the crawlers and the problems. This only starts it. */
export function CheckRow({ tab, report, details, isOff }: Props) {
  // The side panel may turn to another tab while a check runs, so each page has its own state.
  const [states, setStates] = useState<Record<string, { isRunning: boolean; error?: string }>>({});
  const page = `${tab.id} ${report.url}`;
  const { isRunning, error } = states[page] ?? {};
  const set = (running: boolean, failure?: string) =>
    setStates((all) => ({ ...all, [page]: { isRunning: running, error: failure } }));
  async function start() {
    if (!details || isRunning) return;
    set(true);
    try {
      const { runCheck } = await import('../../lib/browser/views/run-check');
      await runCheck(tab, report, details);
      set(false);
    } catch (failure) {
      set(false, errorMessage(failure));
    }
  }
  if (report.verdicts.length === 0) return null;
  const hint =
    report.status === 'doubted' && report.doubt?.checkedAt ? 'Mended? Check again.' : undefined;
  const status = isRunning
    ? 'Checking…'
    : (error ?? (details?.check ? outcomeOf(details.check, report) : hint));
  return (
    <div class="check">
      <button
        type="button"
        disabled={!details || isOff}
        title={
          isOff
            ? 'Clear the tested path first'
            : 'Requests this page as each of your crawlers, and compares it with what you see'
        }
        onClick={start}
      >
        {/* Tokens such as Google-Extended only state a preference. */}
        Check as {report.crawler.endsWith('-Extended') ? 'crawlers' : report.crawler}
      </button>
      <p class="muted clamped" role="status" title={status}>
        {!isOff && status}
      </p>
    </div>
  );
}

function outcomeOf(
  { checkedAt, findings = [], named, stopped = '' }: CrawlerCheck,
  { status }: CheckedReport,
): string {
  const age = formatAge(checkedAt, Date.now());
  if (!named) return `Begun ${age}, but not finished. ${stopped}`;
  if (findings.length > 0) return `Checked ${age}: ${count(findings.length, 'problem')}`;
  return `Checked ${age}: ${status === 'allowed' ? 'no problem' : 'nothing new'}`;
}
