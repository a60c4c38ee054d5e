import { useState } from 'preact/hooks';
import type { Details } from '../../lib/report/details';
import type { CheckedReport } from '../../lib/report/report';
import { errorMessage } from '../../lib/text/format';
import type { ShownTab } from './tab';

export interface CheckControl {
  isRunning: boolean;
  error?: string;
  start(): void;
}

/** The side panel may turn to another tab while a check runs, so each page has its own state. */
export function useCrawlerCheck(
  tab: ShownTab,
  report: CheckedReport,
  details?: Details,
): CheckControl {
  const [states, setStates] = useState<Record<string, { isRunning: boolean; error?: string }>>({});
  const page = `${tab.id} ${report.url}`;
  const set = (isRunning: boolean, error?: string) =>
    setStates((all) => ({ ...all, [page]: { isRunning, error } }));
  async function start() {
    if (!details || states[page]?.isRunning) return;
    set(true);
    try {
      const { runCheck } = await import('../../lib/browser/views/run-check');
      await runCheck(tab, report, details);
      set(false);
    } catch (error) {
      set(false, errorMessage(error));
    }
  }
  return { isRunning: false, ...states[page], start };
}
