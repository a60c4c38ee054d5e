import { siteNotice } from '../lib/report/notices';
import { MAX_FILE_BYTES } from '../lib/robots';
import { parsedFile } from '../lib/robots/parsed-file';
import { fetchRecord } from '../lib/site/fetch-record';
import { asksForLogin } from '../lib/site/login';
import { type Copy, RECORD_VERSION } from '../lib/site/record';
import { summariseSite } from '../lib/site/site-summary';
import { crawlableUrl, parseWebUrl, robotsUrl } from '../lib/text/web-url';
import { UsageError } from './exit';
import { readInput } from './input';
import { hasLogin, isUrl, transport } from './web';

export interface RobotsSource {
  name: string;
  /** The origin that the file governs. Absent for a local file, which could be any site's. */
  origin?: string;
  copy: Copy;
  /** Set when it is not an ordinary file. */
  notice?: string;
}

/** Throws when there is no answer: a deploy must not pass on a file that was never read. */
export async function readRobots(
  argument: string,
  { strict }: { strict?: boolean } = {},
): Promise<RobotsSource> {
  const source = isUrl(argument) ? await fromWeb(argument) : await fromFile(argument);
  const notice = siteNotice(
    summariseSite({ version: RECORD_VERSION, origin: '', copy: source.copy }),
  );
  const { status, body } = source.copy;
  const isStandIn = status === 401 || status === 403 || parsedFile(body).kind === 'html';
  if (strict && isStandIn) throw new Error(`No answer from ${source.name}. ${notice?.sentence}`);
  return { ...source, notice: notice && `${notice.sentence} ${notice.nextStep}` };
}

async function fromFile(name: string): Promise<RobotsSource> {
  const content = await readInput(name, MAX_FILE_BYTES);
  return {
    name,
    copy: {
      kind: 'file',
      status: 200,
      ...content,
      redirects: [],
      finalUrl: name,
      fetchedAt: Date.now(),
    },
  };
}

/** A URL that names a `.txt` file is fetched as it is; any other stands for its site. */
async function fromWeb(argument: string): Promise<RobotsSource> {
  const url = parseWebUrl(argument);
  if (!url) throw new UsageError(`${argument} is not an http or https URL.`);
  const name = url.pathname.endsWith('.txt') ? crawlableUrl(url) : robotsUrl(url.origin);
  const record = await fetchRecord(
    (_url, init, redirects) => transport(name, init, redirects),
    url.origin,
  );
  if (!record.copy)
    throw new Error(`No answer from ${name}. ${siteNotice(summariseSite(record))?.sentence}`);
  if (hasLogin(url.origin) && (asksForLogin(record.copy) || record.copy.status === 403))
    throw new Error(
      `No answer from ${name}. It refused the login (HTTP ${record.copy.redirects[0]?.status ?? record.copy.status}).`,
    );
  const isSitesOwn = new URL(name).pathname === '/robots.txt';
  if (!isSitesOwn && record.copy.kind !== 'file')
    throw new Error(`No answer from ${name}. It answered HTTP ${record.copy.status}.`);
  return { name, origin: isSitesOwn ? url.origin : undefined, copy: record.copy };
}
