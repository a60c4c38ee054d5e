import { parsedFile } from '../robots/parsed-file';
import { fetchRecord, type Transport } from './fetch-record';
import type { Copy, SiteRecord } from './record';

/** A 401, or a redirect to a web page, which is what a login form looks like. */
export function asksForLogin({ status, body, redirects }: Copy): boolean {
  const isElsewhere = redirects.length > 0 && !redirects.at(-1)?.to.endsWith('/robots.txt');
  return status === 401 || (isElsewhere && parsedFile(body).kind === 'html');
}

/** Asks again, with the browser's login. Crawlers' own answer stands if that does not help. */
export async function withLogin(transport: Transport, anonymous: SiteRecord): Promise<SiteRecord> {
  const { origin, copy: refusal, failure } = anonymous;
  if (failure || !refusal) return anonymous;
  const { copy } = await fetchRecord(transport, origin);
  const isAnswer =
    copy && !asksForLogin(copy) && (copy.kind === 'file' || [404, 410].includes(copy.status));
  return {
    ...anonymous,
    copy: isAnswer ? { ...copy, login: 'used' } : { ...refusal, login: 'refused' },
  };
}
