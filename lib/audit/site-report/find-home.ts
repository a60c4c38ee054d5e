import { ADDRESS_CHECKS } from '../../checks/site-checks';
import { oncePerKey } from '../../jobs/once';
import { ledTo, type SiteRecord } from '../../site/record';
import { isDown, isFileRead, isPlainAnswer, standingOf } from '../../site/standing';
import { originIn, robotsUrl } from '../../text/web-url';
import { isPermanent } from '../../web/walls';
import { rulesOf } from '../inspect/check-as-crawlers';
import type { Inspected, Inspector } from '../inspect/inspector';
import type { CheckLedger } from './check-ledger';
import type { AddressForm } from './site-report';
import type { Plan } from './survey';

const NOT_ASKED = 'not asked';

interface Probe extends Inspected {
  origin: string;
  record: SiteRecord;
  /** The origin that its home page led to. */
  reached: string;
}

/** A named host on its usual port has four forms. Any other has one. */
export function formsOf(origin: string): string[] {
  const { hostname, port } = new URL(origin);
  const bare = hostname.replace(/^www\./, '');
  if (port || !/\.[a-z][\w-]*$/.test(bare) || bare.endsWith('.localhost')) return [origin];
  return ['https://', 'http://'].flatMap((scheme) => [scheme + bare, `${scheme}www.${bare}`]);
}

/** Finds where a site lives. Its other forms cost many requests, so they are judged only when that is asked for. */
export async function findHome(
  asked: string,
  { path = '/', near }: Plan,
  inspector: Inspector,
  recordOf: (origin: string) => Promise<SiteRecord>,
) {
  const probe = oncePerKey(async (address): Promise<Probe> => {
    const origin = originIn(address);
    const [inspected, record] = await Promise.all([inspector.inspect(address), recordOf(origin)]);
    const { url, hops, answer } = inspected.page;
    const reached = hops.length > 0 || answer ? new URL(url).origin : (ledTo(record) ?? origin);
    return { ...inspected, origin, record, reached };
  });
  // Without a closing slash, it is a folder only if the server adds one.
  const isFolder = path.endsWith('/') || (await probe(asked + path)).page.url.endsWith(`${path}/`);
  let folder = isFolder ? path.replace(/\/?$/, '/') : '/';
  const statusIn = async (place: string) => (await probe(asked + place)).entry.httpStatus ?? 0;
  if (near && folder === '/' && [403, 404, 410].includes(await statusIn('/')))
    folder = (await statusIn(near)) === 200 ? near : '/';
  const probeForms = (origin: string) =>
    Promise.all(formsOf(origin).map((form) => probe(form + folder)));

  const typed = await probe(asked + folder);
  const start = isSilent(typed)
    ? ((await probeForms(asked)).find((each) => !isSilent(each)) ?? typed)
    : typed;
  const { pathname } = new URL(start.page.url);
  const isMoved = hasMoved(start);
  // A project may have moved to a domain of its own.
  const nextFolder =
    isMoved && !`${pathname}/`.startsWith(folder) ? pathname.replace(/[^/]*$/, '') : folder;
  const next = await probe((isMoved ? start.reached : preferredForm(start)) + nextFolder);
  const isServed = isMoved ? !isSilent(next) : !!next.page.answer && next.reached === next.origin;
  const own = isServed ? next : start;
  if (isServed) folder = nextFolder;
  return {
    site: own.origin,
    folder: folder === '/' ? undefined : folder,
    home: own,
    async judgeForms(ledger: CheckLedger): Promise<AddressForm[]> {
      const all = isSilent(own) || own.page.isEndless ? [] : await probeForms(own.origin);
      return all.length > 1 ? all.map((form) => judgeForm(form, own, ledger)) : [];
    },
  };
}

const isSilent = ({ record }: Probe) => standingOf(record) === 'unreachable';

/** A redirect to a login service is no move, and nor is a passing one to another host. */
function hasMoved({ origin, reached, record, page }: Probe): boolean {
  if (reached === origin || page.isEndless) return false;
  if (formsOf(origin).includes(reached)) return true;
  return !page.isWalled && (ledTo(record) === reached || isPermanent(page.hops));
}

/** Of two forms that both serve the site, the one that it names as canonical, unless that gives up https. */
function preferredForm({ origin, entry }: Probe): string {
  const named = originIn(entry.canonical ?? `${origin}/`);
  const isSafe = named.startsWith('https:') || origin.startsWith('http:');
  return isSafe && formsOf(origin).includes(named) ? named : origin;
}

function judgeForm(form: Probe, own: Probe, ledger: CheckLedger): AddressForm {
  const { origin, record, entry } = form;
  const [leads, fault] = describeWay(form, own);
  // To redirect https to http would mend the fault, and harm the site.
  const isSecureForm = origin.startsWith('https:') && own.origin.startsWith('http:');
  const isTwin = origin === own.origin.replace('http:', 'https:');
  if (isSecureForm ? isTwin && leads !== NOT_ASKED : fault) {
    const id = isSecureForm ? 'no-https' : fault!;
    const severity = fault === 'form-not-redirected' ? 'warning' : undefined;
    ledger.fail({ id, severity, evidence: [leads] }, 'addresses', entry.url);
  }
  const isOther =
    isFileRead(record) && record.copy?.kind === 'file' && rulesOf(record) !== rulesOf(own.record);
  const evidence = entry.status === 'blocked' ? [`line ${entry.line}, ${entry.rule}`] : [];
  if (isOther) ledger.fail({ id: 'form-robots-txt', evidence }, 'addresses', robotsUrl(origin));
  const isJudged =
    !isSilent(form) && (form.reached === own.origin || (!!form.page.answer && !entry.notKnown));
  if (isJudged) ledger.ran(ADDRESS_CHECKS, 'addresses', entry.url);
  if (isPlainAnswer(record)) ledger.ran(ADDRESS_CHECKS, 'addresses', robotsUrl(origin));
  const robotsTxt = isOther ? 'other rules' : describeFile(form, own);
  return { origin, isJudged, isSound: !fault && !isOther, leads, robotsTxt };
}

function describeWay(form: Probe, own: Probe): [string, ('form-astray' | 'form-not-redirected')?] {
  const { origin, reached, entry, page, record } = form;
  if (origin === own.origin) return ['the site itself'];
  if (reached === own.origin || page.hops.some(({ url }) => url === own.entry.url))
    return ['leads to the site'];
  const sentTo = record.failure?.redirects.at(-1)?.to;
  if (sentTo && isDown(record))
    return [`leads to ${originIn(sentTo)}, which gives no answer`, 'form-astray'];
  if (isSilent(form)) {
    // Nobody types www before a subdomain, and a site may well close its port for http.
    const [host, ownHost] = [new URL(origin).hostname, new URL(own.origin).hostname];
    const isExpected =
      origin.startsWith('https:') &&
      (host.length <= ownHost.length || ownHost.split('.').length === 2);
    return record.failure?.kind === 'withheld'
      ? [NOT_ASKED]
      : ['gives no answer', isExpected ? 'form-astray' : undefined];
  }
  if (entry.status === 'blocked' || entry.outcome === 'unknown')
    return [`unknown: ${entry.indexableWhy}`];
  if (entry.indexable === 'no' && entry.status !== 'noindex')
    return [entry.indexableWhy, 'form-astray'];
  if (!formsOf(origin).includes(reached)) return [`leads to ${reached}`, 'form-astray'];
  if (entry.canonical?.startsWith(`${own.origin}/`))
    return ['serves a copy, whose canonical is the site'];
  return [
    reached === origin ? 'serves a copy' : `leads to a copy at ${reached}`,
    'form-not-redirected',
  ];
}

function describeFile({ origin, record }: Probe, own: Probe): string {
  if (!record.copy || record.failure) return 'no answer';
  if (record.copy.kind !== 'file') return `none (HTTP ${record.copy.status})`;
  return origin === own.origin || ledTo(record) === own.origin
    ? "the site's own"
    : 'the same rules';
}
