import { FILE_CHECKS } from '../lib/checks/file-checks';
import { MAX_FILE_BYTES } from '../lib/robots';
import { fetchRecord } from '../lib/site/fetch-record';
import { type Copy, ledTo, RECORD_VERSION, recordOfFile } from '../lib/site/record';
import { describeSite, siteNotice } from '../lib/site/site-notice';
import { summariseSite } from '../lib/site/site-summary';
import { isFileRead, isPlainAnswer } from '../lib/site/standing';
import { sentences } from '../lib/text/format';
import { crawlableUrl, parseWebUrl, robotsUrl } from '../lib/text/web-url';
import { readInput } from './input';
import { UsageError } from './output';
import { fileRequester, hasLogin, isUrl } from './web';

export interface RobotsSource {
  name: string;
  /** The origin that the file governs. Absent for a local file, which could be any site's. */
  origin?: string;
  /** The origin that its request was redirected to, which it governs as well. */
  ledTo?: string;
  copy: Copy;
  /** It is named robots.txt, but lies where no crawler looks. */
  isInFolder?: boolean;
  /** A local file with text, but no directive. */
  isOtherFile?: boolean;
  /** Set when it is not an ordinary file. */
  notice?: string;
}

/** Throws when there is no answer: a deploy must not pass on a file that was never read. */
export async function readRobots(
  argument: string,
  { strict }: { strict?: boolean } = {},
): Promise<RobotsSource> {
  const source = isUrl(argument) ? await fromWeb(argument) : await fromFile(argument);
  const site = { version: RECORD_VERSION, origin: '', copy: source.copy } as const;
  const summary = summariseSite(site);
  const notice = siteNotice(summary);
  if (strict && !isPlainAnswer(site))
    throw new Error(`No answer from ${source.name}. ${notice?.sentence}`);
  const { message, why } = FILE_CHECKS['not-at-root'];
  const told = sentences([
    source.isInFolder && `${message} ${why}`,
    notice?.sentence,
    notice?.nextStep,
  ]);
  const isOtherFile = !isUrl(argument) && summary.copy?.kind === 'unrelated';
  return { ...source, isOtherFile, notice: told.join(' ') || undefined };
}

async function fromFile(name: string): Promise<RobotsSource> {
  return { name, copy: recordOfFile('', await readInput(name, MAX_FILE_BYTES)).copy };
}

/** A URL that names a `.txt` file is fetched as it is; any other stands for its site. */
async function fromWeb(argument: string): Promise<RobotsSource> {
  const url = parseWebUrl(argument);
  if (!url) throw new UsageError(`${argument} is not an http or https URL.`);
  const name = url.pathname.endsWith('.txt') ? crawlableUrl(url) : robotsUrl(url.origin);
  const record = await fetchRecord(fileRequester, url.origin, { url: name });
  if (!record.copy) throw new Error(`No answer from ${name}. ${describeSite(record)}`);
  if (hasLogin(url.origin) && !isFileRead(record))
    throw new Error(
      `No answer from ${name}. It refused the login (HTTP ${record.copy.redirects[0]?.status ?? record.copy.status}).`,
    );
  const isSitesOwn = new URL(name).pathname === '/robots.txt';
  if (!isSitesOwn && record.copy.kind !== 'file')
    throw new Error(`No answer from ${name}. It answered HTTP ${record.copy.status}.`);
  return {
    name,
    copy: record.copy,
    isInFolder: !isSitesOwn && url.pathname.endsWith('/robots.txt'),
    ...(isSitesOwn && { origin: url.origin, ledTo: ledTo(record) }),
  };
}
