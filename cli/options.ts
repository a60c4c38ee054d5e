import { type Crawler, crawlerFor, tokenFromUserAgent } from '../lib/crawlers';
import { probablyMeant } from '../lib/crawlers/meant';
import { DEFAULT_SETTINGS } from '../lib/settings/schema';
import { resolveSite } from '../lib/text/web-url';
import { DEFAULT_RATE } from '../lib/web/pace';
import { UsageError, warn } from './output';
import { takeLogin } from './web';

const flag = (about: string) => ({ type: 'boolean', about }) as const;
const single = (value: string, about: string) => ({ type: 'string', value, about }) as const;
const several = (value: string, about: string) =>
  ({ ...single(value, about), multiple: true }) as const;

/** The parser reads this table, and the help prints it. */
export const OPTIONS = {
  urls: several('list', 'Plain lines, CSV, TSV, xlsx, zip, a log, or a sitemap or its URL.'),
  sheet: single('name', "The list's sheet or file, when several hold URLs."),
  column: single('name', "The list's URL column, by header or number."),
  encoding: single('name', "The list's code page, if it is not Unicode (default: windows-1252)."),
  site: single('origin', 'The site that the input is about.'),
  robots: single('file', "Judge by this robots.txt, not by the site's."),
  as: single('crawler', 'The crawler to judge for (default: Googlebot).'),
  'ask-as': single('who', 'Request every page as "us" (the default), or as the "crawler".'),
  rate: single('number', `Requests a second (default: ${DEFAULT_RATE}). 0 is no limit.`),
  pages: single('number', 'The most pages to fetch (default: 500), or "all".'),
  since: single('json', 'Say what is new and fixed since this report. Only new errors fail.'),
  log: several('file', 'Add a section on this access log. Repeatable.'),
  draft: single('file', 'Also say what this robots.txt would stop and let in.'),
  until: several('time=file', 'An earlier robots.txt, in force until that ISO time. Repeatable.'),
  confirm: flag("Fetch the operators' lists, and confirm the crawlers' addresses."),
  strict: flag("Take a 401, a 403 or a web page in robots.txt's place for no answer."),
  json: flag('Print JSON.'),
  csv: flag('Print CSV.'),
  format: single('name', 'Print as one of:'),
  help: { ...flag('Print this help.'), short: 'h' },
  version: { ...flag('Print the version.'), short: 'v' },
};

export type OptionName = keyof typeof OPTIONS;

type ValueOf<Option> = Option extends { multiple: true }
  ? string[]
  : Option extends { type: 'string' }
    ? string
    : boolean;

export function readOptions(typed: { [Name in OptionName]?: ValueOf<(typeof OPTIONS)[Name]> }) {
  const [urls, ...moreLists] = (typed.urls ?? []).map(takeLogin);
  // Keeping only the last of several lists would let a blocked URL through.
  if (moreLists.length > 0) throw new UsageError('--urls takes one list.');
  const [address, robots, draft, since] = [typed.site, typed.robots, typed.draft, typed.since].map(
    (each) => each && takeLogin(each),
  );
  const site = address === undefined ? undefined : resolveSite(address)?.origin;
  if (address !== undefined && !site)
    throw new UsageError(`--site ${address} is not a web address.`);
  return { ...typed, urls, site, robots, draft, since, log: typed.log?.map(takeLogin) };
}

export type Options = ReturnType<typeof readOptions>;

export function readRate({ rate }: Options): number {
  const amount = Number(rate ?? DEFAULT_RATE);
  if (!(amount >= 0) || rate?.trim() === '')
    throw new UsageError('--rate takes the number of requests a second, or 0 for no limit.');
  return amount;
}

/** A token, `*`, or a whole User-Agent string. */
export function readCrawler(argument = DEFAULT_SETTINGS.primaryCrawler): Crawler {
  if (/^(?:\/|https?:)/i.test(argument))
    throw new UsageError(
      `"${argument}" is not a crawler. Name one, such as Googlebot, before the paths.`,
    );
  const crawler = crawlerFor(argument === '*' ? argument : tokenFromUserAgent(argument));
  if (crawler.token.toLowerCase() !== argument.trim().toLowerCase())
    warn(`Took the token ${crawler.token} from that User-Agent string.`);
  return crawler;
}

/** A misspelt crawler would be judged by `*` without anyone noticing. */
export function spellingHint({ token, successor }: Crawler): string[] {
  if (successor) return [`${token} is a retired name. ${successor} has taken its place.`];
  const meant = probablyMeant(token);
  return meant ? [`${token} is not a known crawler. Did you mean ${meant.token}?`] : [];
}
