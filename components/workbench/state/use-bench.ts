import { useEffect, useMemo, useState } from 'preact/hooks';
import { IS_PRIVATE } from '../../../lib/browser/api';
import { DraftSession, type DraftState } from '../../../lib/browser/workbench/draft-session';
import { worker } from '../../../lib/browser/workbench/worker-client';
import { splitLines } from '../../../lib/robots';
import { chosenCrawlers, type Settings } from '../../../lib/settings/schema';
import { decodeUserFile } from '../../../lib/text/decode';
import { useAsync } from '../../shared/use-async';
import { useComparison } from './use-comparison';
import { useLiveFile } from './use-live-file';
import { useLog } from './use-log';
import { useUrls } from './use-urls';

const TYPING_PAUSE_MS = 150;

/** The text as the editor holds it. */
export function editorText(body: Uint8Array): string {
  return splitLines(decodeUserFile(body).text).join('\n');
}

/** What the workbench's views share. */
export function useBench(origin: string | undefined, path: string | undefined, settings: Settings) {
  const live = useLiveFile(origin);
  const { session, draft } = useDraft(origin);
  const chosen = useUrls(origin, live, settings.primaryCrawler);
  const tokens = useMemo(() => chosenCrawlers(settings).map(({ token }) => token), [settings]);

  const liveText = useMemo(() => (live.body ? editorText(live.body) : ''), [live.body]);
  const text = draft?.text ?? liveText;
  // Until the user edits, the live bytes are judged: decoding would hide a wrong encoding.
  const latest = useMemo(
    () => ({ text, source: draft?.text ?? live.body ?? '' }),
    [text, draft?.text, live.body],
  );
  const [afterPause, setAfterPause] = useState(latest);
  useEffect(() => {
    const timer = setTimeout(setAfterPause, TYPING_PAUSE_MS, latest);
    return () => clearTimeout(timer);
  }, [latest]);
  // Only typing waits for a pause; a file that has just arrived is judged at once.
  const settled = typeof latest.source === 'string' && afterPause.text !== '' ? afterPause : latest;
  const { source } = settled;

  const { value: analysis } = useAsync(async () => {
    const copy = source === live.body ? live.site?.copy : undefined;
    const served = copy?.isFile && {
      truncated: copy.truncated,
      contentType: copy.contentType ?? null,
    };
    return {
      text: settled.text,
      ...(await worker.analysis.inspect(source, { origin, ...served })),
    };
  }, [settled]);
  const comparison = useComparison('draft', {
    urls: chosen.urls,
    after: live.body || source ? source : undefined,
    before: live.body,
    tokens,
  });
  const log = useLog(origin, live, source);
  return {
    log,
    origin,
    path,
    settings,
    tokens,
    live,
    session,
    draft,
    text,
    source,
    analysis,
    ...chosen,
    comparison,
  };
}

export type Bench = ReturnType<typeof useBench>;

function useDraft(origin = ''): { session: DraftSession; draft?: DraftState } {
  const [draft, setDraft] = useState<DraftState>();
  const session = useMemo(() => new DraftSession(origin, !IS_PRIVATE, setDraft), [origin]);
  useEffect(() => {
    const warnIfUnsaved = (event: Event) => {
      if (session.state.isUnsaved || (IS_PRIVATE && session.state.text)) event.preventDefault();
    };
    void session.load();
    addEventListener('beforeunload', warnIfUnsaved);
    return () => {
      removeEventListener('beforeunload', warnIfUnsaved);
      session.close();
    };
  }, [session]);
  return { session, draft };
}
