import { parseArgs } from 'node:util';
import { errorMessage } from '../lib/text/format';
import { resolveSite } from '../lib/text/web-url';
import { DEFAULT_RATE } from '../lib/web/pace';
import { UsageError } from './output';
import { takeLogin } from './web';

const OPTIONS = {
  json: { type: 'boolean' },
  strict: { type: 'boolean' },
  urls: { type: 'string', multiple: true },
  sheet: { type: 'string' },
  column: { type: 'string' },
  encoding: { type: 'string' },
  site: { type: 'string' },
  robots: { type: 'string' },
  rate: { type: 'string' },
  pages: { type: 'string' },
  since: { type: 'string' },
  log: { type: 'string', multiple: true },
  draft: { type: 'string' },
  until: { type: 'string', multiple: true },
  confirm: { type: 'boolean' },
  csv: { type: 'boolean' },
  format: { type: 'string' },
  as: { type: 'string' },
  'ask-as': { type: 'string' },
  help: { type: 'boolean', short: 'h' },
  version: { type: 'boolean', short: 'v' },
} as const;

function parse() {
  try {
    return parseArgs({ options: OPTIONS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(`${errorMessage(error).split(/\.\s/)[0]}.`);
  }
}

export function readArguments() {
  const { values, positionals } = parse();
  const [urls, ...moreLists] = (values.urls ?? []).map(takeLogin);
  // Keeping only the last of several lists would let a blocked URL through.
  if (moreLists.length > 0) throw new UsageError('--urls takes one list.');
  const typedSite = values.site === undefined ? undefined : takeLogin(values.site);
  const site = typedSite === undefined ? undefined : resolveSite(typedSite)?.origin;
  if (typedSite !== undefined && !site)
    throw new UsageError(`--site ${typedSite} is not a web address.`);
  if (values.format && values.json) throw new UsageError('Choose --json or --format.');
  const [robots, draft, since] = [values.robots, values.draft, values.since].map(
    (each) => each && takeLogin(each),
  );
  const log = values.log?.map(takeLogin);
  return {
    positionals: positionals.map(takeLogin),
    options: { ...values, urls, site, robots, draft, since, log },
  };
}

export type Options = ReturnType<typeof readArguments>['options'];

export function readRate({ rate }: Options): number {
  const amount = Number(rate ?? DEFAULT_RATE);
  if (!(amount >= 0) || rate?.trim() === '')
    throw new UsageError('--rate takes the number of requests a second, or 0 for no limit.');
  return amount;
}
