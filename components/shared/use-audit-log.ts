import { useEffect, useMemo, useState } from 'preact/hooks';
import type { AuditEntry } from '../../lib/audit/entry';
import { AUDIT_CHANNEL, readPages } from '../../lib/browser/storage/audit-log';
import { useAsync } from './use-async';

/** The stored pages, joined by those recorded while the view is open. `reload` reads them again. */
export function useAuditLog(origin: string | undefined) {
  const [generation, setGeneration] = useState(0);
  const [recent, setRecent] = useState<ReadonlyMap<string, AuditEntry>>(new Map());
  const { value: stored, error } = useAsync(() => readPages(origin), [origin, generation]);

  useEffect(() => {
    const channel = new BroadcastChannel(AUDIT_CHANNEL);
    channel.onmessage = ({ data: entry }: MessageEvent<AuditEntry>) => {
      if (!origin || entry.origin === origin)
        setRecent((before) => new Map(before).set(entry.url, entry));
    };
    return () => channel.close();
  }, [origin]);

  const entries = useMemo(
    () => stored && [...stored.filter(({ url }) => !recent.has(url)), ...recent.values()],
    [stored, recent],
  );
  const reload = () => {
    setRecent(new Map());
    setGeneration(generation + 1);
  };
  return { entries, error, reload };
}
