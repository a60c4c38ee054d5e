import { useEffect, useRef, useState } from 'preact/hooks';
import { IS_PRIVATE } from '../../../lib/browser/api';
import { ask, readLiveFile } from '../../../lib/browser/messages/client';
import { isChecked } from '../../../lib/report/report';
import { sameBytes } from '../../../lib/text/bytes';
import { useAsync } from '../../shared/use-async';

export type LiveFile = ReturnType<typeof useLiveFile>;

/**
 * The site's file as the background knows it. `body` is the last good copy: empty when the site has no
 * file, absent when we do not know. `reload` asks the background again, without a request to the site.
 */
export function useLiveFile(origin: string | undefined) {
  const [generation, setGeneration] = useState(0);
  const reload = () => setGeneration((before) => before + 1);
  const shown = useRef<Uint8Array | undefined>(undefined);

  const { value, error } = useAsync(async () => {
    if (!origin) return undefined;
    const report = await ask('testUrl', {
      url: `${origin}/`,
      incognito: IS_PRIVATE,
      mayFetch: true,
      allCrawlers: false,
    });
    const site = isChecked(report) ? report.site : undefined;
    const body = site?.copy ? await readLiveFile({ origin, incognito: IS_PRIVATE }) : undefined;
    // The same bytes keep their identity, so that nothing is judged again for nothing.
    if (!body || !shown.current || !sameBytes(body, shown.current)) shown.current = body;
    return { report, site, body: shown.current };
  }, [origin, generation]);

  // The user may have refreshed the file, or granted access, while away from this tab.
  useEffect(() => {
    addEventListener('focus', reload);
    return () => removeEventListener('focus', reload);
  }, []);

  async function refresh() {
    if (origin) await ask('refresh', { origin, incognito: IS_PRIVATE });
    reload();
  }
  return { ...value, error, refresh, reload, isLoading: !!origin && !value && !error };
}
