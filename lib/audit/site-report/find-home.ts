import { ADDRESS_CHECKS } from '../../checks/site-checks';
import { oncePerKey } from '../../jobs/once';
import { ledTo, type SiteRecord } from '../../site/record';
import { isFileRead, isPlainAnswer, standingOf } from '../../site/standing';
import { robotsUrl } from '../../text/web-url';
import { isPermanent } from '../../web/walls';
import { rulesOf } from '../inspect/check-as-crawlers';
import type { Inspected, Inspector } from '../inspect/inspector';
import type { CheckLedger } from './check-ledger';
import type { AddressForm } from './site-report';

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

/** Finds where a site lives, and what becomes of the other forms of its address. */
export async function findHome(
  asked: string,
  inspector: Inspector,
  recordOf: (origin: string) => Promise<SiteRecord>,
  ledger: CheckLedger,
): Promise<{ site: string; home: Inspected; forms: AddressForm[] }> {
  const probe = oncePerKey(async (origin): Promise<Probe> => {
    const [inspected, record] = await Promise.all([
      inspector.inspect(`${origin}/`),
      recordOf(origin),
    ]);
    const { url, hops, answer } = inspected.page;
    const reached = hops.length > 0 || answer ? new URL(url).origin : (ledTo(record) ?? origin);
    return { ...inspected, origin, record, reached };
  });
  const probeForms = (origin: string) => Promise.all(formsOf(origin).map(probe));

  const typed = await probe(asked);
  const start = isSilent(typed)
    ? ((await probeForms(asked)).find((each) => !isSilent(each)) ?? typed)
    : typed;
  const own = hasMoved(start) ? await probe(start.reached) : start;
  const all = isSilent(own) ? [] : await probeForms(own.origin);
  const forms = all.length > 1 ? all.map((form) => judgeForm(form, own, ledger)) : [];
  return { site: own.origin, home: own, forms };
}

const isSilent = ({ record }: Probe) => standingOf(record) === 'unreachable';

/** A passing redirect to another host, as to a login service, is no move. */
function hasMoved({ origin, reached, record, page }: Probe): boolean {
  return (
    reached !== origin &&
    (formsOf(origin).includes(reached) || ledTo(record) === reached || isPermanent(page.hops))
  );
}

function judgeForm(form: Probe, own: Probe, ledger: CheckLedger): AddressForm {
  const { origin, record, entry } = form;
  const [leads, fault] = describeWay(form, own);
  if (fault) ledger.fail({ id: fault, evidence: [leads] }, 'addresses', `${origin}/`);
  const isOther =
    isFileRead(record) && record.copy?.kind === 'file' && rulesOf(record) !== rulesOf(own.record);
  const evidence = entry.status === 'blocked' ? [`line ${entry.line}, ${entry.rule}`] : [];
  if (isOther) ledger.fail({ id: 'form-robots-txt', evidence }, 'addresses', robotsUrl(origin));
  const isJudged =
    !isSilent(form) && (form.reached === own.origin || (!!form.page.answer && !entry.notKnown));
  if (isJudged) ledger.ran(ADDRESS_CHECKS, 'addresses', `${origin}/`);
  if (isPlainAnswer(record)) ledger.ran(ADDRESS_CHECKS, 'addresses', robotsUrl(origin));
  return {
    origin,
    isJudged,
    isSound: !fault && !isOther,
    leads,
    robotsTxt: isOther ? 'other rules' : describeFile(form, own),
  };
}

function describeWay(form: Probe, own: Probe): [string, ('form-astray' | 'form-not-redirected')?] {
  const { origin, reached, entry, page, record } = form;
  if (origin === own.origin) return ['the site itself'];
  if (reached === own.origin || page.hops.some(({ url }) => url === `${own.origin}/`))
    return ['leads to the site'];
  if (isSilent(form)) {
    // Nobody types www before a subdomain, and a site may well close its port for http.
    const [host, ownHost] = [new URL(origin).hostname, new URL(own.origin).hostname];
    const isExpected =
      origin.startsWith('https:') &&
      (host.length <= ownHost.length || ownHost.split('.').length === 2);
    return record.failure?.kind === 'withheld'
      ? ['not asked']
      : ['gives no answer', isExpected ? 'form-astray' : undefined];
  }
  if (entry.status === 'blocked' || entry.outcome === 'unknown')
    return [`unknown: ${entry.indexableWhy}`];
  if (entry.indexable === 'no' && entry.status !== 'noindex')
    return [entry.indexableWhy, 'form-astray'];
  if (!formsOf(origin).includes(reached)) return [`leads to ${reached}`, 'form-astray'];
  return entry.canonical?.startsWith(`${own.origin}/`)
    ? ['serves a copy, whose canonical is the site']
    : [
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
