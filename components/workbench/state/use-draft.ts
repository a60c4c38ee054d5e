import { useEffect, useMemo, useState } from 'preact/hooks';
import { IS_PRIVATE } from '../../../lib/browser/api';
import { DraftSession, type DraftState } from '../../../lib/browser/workbench/draft-session';

export function useDraft(origin = ''): { session: DraftSession; draft?: DraftState } {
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
