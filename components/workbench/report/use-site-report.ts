import { proxy } from 'comlink';
import { useEffect, useState } from 'preact/hooks';
import { timeLeft } from '../../../lib/audit/inspect/inspect-all';
import type { SurveyProgress } from '../../../lib/audit/site-report/survey-site';
import { IS_PRIVATE } from '../../../lib/browser/api';
import {
  deleteReport,
  type KeptReport,
  readKeptReport,
} from '../../../lib/browser/storage/kept-reports';
import type { ReportListener, ReportRequest } from '../../../lib/browser/workbench/report-service';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { errorMessage } from '../../../lib/text/format';

interface State {
  isLoaded?: boolean;
  kept?: KeptReport;
  progress?: SurveyProgress & { left: string };
  heldUntil?: number;
  isPaused?: boolean;
  message?: string;
}

/** A site's last report, and the means to make the next. */
export function useSiteReport(origin: string) {
  const [state, setState] = useState<State>({ isLoaded: IS_PRIVATE });
  const change = (part: State) => setState((before) => ({ ...before, ...part }));
  const fail = (error: unknown) => change({ isLoaded: true, message: errorMessage(error) });
  useEffect(() => {
    if (!IS_PRIVATE) readKeptReport(origin).then((kept) => change({ isLoaded: true, kept }), fail);
  }, [origin]);

  async function start(request: Pick<ReportRequest, 'tokens' | 'maxPages' | 'rate'>) {
    let isRunning = true;
    let step = { name: '', startedAt: 0 };
    const listener: ReportListener = {
      onProgress(progress) {
        const { done, total } = progress;
        if (progress.step !== step.name)
          step = { name: progress.step, startedAt: performance.now() };
        const left = timeLeft(done, total - done, performance.now() - step.startedAt);
        // Progress travels on a port of its own, and may arrive after the result.
        if (isRunning) change({ progress: { ...progress, left } });
      },
      onHold: (heldUntil) => change({ heldUntil }),
    };
    change({ message: undefined, progress: { step: 'Starting', done: 0, total: 0, left: '' } });
    await worker.report
      .run({ ...request, origin, isPrivate: IS_PRIVATE }, proxy(listener))
      .then(change, fail);
    isRunning = false;
    change({ progress: undefined, isPaused: false });
  }

  return {
    ...state,
    start,
    setPaused: (isPaused: boolean) =>
      worker.report.setPaused(isPaused).then(() => change({ isPaused })),
    cancel: () => worker.report.cancel(),
    remove: (site: string) => deleteReport(site).then(() => change({ kept: undefined }), fail),
  };
}
