import { useState } from 'preact/hooks';
import { count, errorMessage, formatAge } from '../../lib/text/format';
import { Button } from '../shared/controls';
import type { TabView } from './fold';

const RUNNING = 'Checking…';

/** What a check finds shows in the verdict, the crawlers and the problems. This only starts it. */
export function CheckRow(view: TabView) {
  const { tab, report, details, tested } = view;
  // The side panel may turn to another tab while a check runs, so each page has its own state.
  const [states, setStates] = useState<Record<string, string | undefined>>({});
  const page = `${tab.id} ${report.url}`;
  const setState = (state?: string) => setStates((all) => ({ ...all, [page]: state }));
  async function start() {
    if (!details || states[page] === RUNNING) return;
    setState(RUNNING);
    try {
      const { runCheck } = await import('../../lib/browser/views/run-check');
      await runCheck(tab, report, details);
      setState(undefined);
    } catch (failure) {
      setState(errorMessage(failure));
    }
  }
  if (report.verdicts.length === 0) return null;
  const status = states[page] ?? lastOutcome(view);
  const title = tested
    ? 'Clear the tested path first'
    : 'Requests this page as each of your crawlers, and compares it with what you see';
  return (
    <div class="check">
      <Button disabled={!details || !!tested} title={title} onClick={start}>
        {/* Tokens such as Google-Extended only state a preference. */}
        Check as {report.crawler.endsWith('-Extended') ? 'crawlers' : report.crawler}
      </Button>
      <p class="muted clamped" role="status" title={status}>
        {!tested && status}
      </p>
    </div>
  );
}

function lastOutcome({ report: { status, doubt }, details }: TabView): string | undefined {
  if (!details?.check)
    return status === 'doubted' && doubt?.checkedAt ? 'Mended? Check again.' : undefined;
  const { checkedAt, findings = [], named, stopped = '' } = details.check;
  const age = formatAge(checkedAt, Date.now());
  if (!named) return `Begun ${age}, but not finished. ${stopped}`;
  if (findings.length > 0) return `Checked ${age}: ${count(findings.length, 'problem')}`;
  return `Checked ${age}: ${status === 'allowed' ? 'no problem' : 'nothing new'}`;
}
