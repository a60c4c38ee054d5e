import { isPrivateUrl } from '../../text/private-host';
import { SITEMAP } from '../../web/request-kinds';
import type { Requester } from '../../web/requester';
import { Faults } from './faults';
import { readSitemap } from './read-sitemap';
import type { Sitemap } from './sitemap';

/** Never throws: what came before a failure is still read. */
export async function fetchSitemap(
  requester: Requester,
  url: string,
  signal: AbortSignal,
): Promise<Sitemap> {
  const objection = (hop: string) =>
    isPrivateUrl(hop) && !isPrivateUrl(url)
      ? 'It redirects to a private address, which was not requested.'
      : undefined;
  const {
    answer,
    failure,
    anonymous,
    url: finalUrl,
  } = await requester.fetch(url, SITEMAP, { signal, objection });
  const status = answer?.status;
  const error =
    failure?.message ??
    (answer
      ? SITEMAP.isWorthReading(answer)
        ? undefined
        : `It answered HTTP ${status}.`
      : `Its redirects do not end within ${SITEMAP.maxHops} hops.`);
  const isOurDoing = failure?.isOurDoing;
  if (!answer || isOurDoing || (error && answer.body.length === 0))
    return { status, error, isOurDoing, entries: [], faults: new Faults() };
  const sitemap = await readSitemap(answer.body);
  if (anonymous) sitemap.faults.add('sitemap-needs-login', url);
  return { ...sitemap, status, finalUrl, error: error ?? sitemap.error };
}
