import { MAX_REDIRECTS, type Transport } from '../lib/site/fetch-record';
import { parseWebUrl } from '../lib/text/web-url';
import { version } from '../package.json';

const REDIRECTS = [301, 302, 303, 307, 308];

export const nodeTransport: Transport = async (start, init, redirects) => {
  const headers = { ...init.headers, 'User-Agent': `robots-lens/${version}` };
  for (let from = start; ; ) {
    const response = await fetch(from, { ...init, headers, redirect: 'manual' });
    const location = REDIRECTS.includes(response.status) && response.headers.get('location');
    const to = location ? parseWebUrl(location, from)?.href : undefined;
    if (!to || redirects.push({ from, to, status: response.status }) > MAX_REDIRECTS)
      return response;
    await response.body?.cancel();
    from = to;
  }
};
