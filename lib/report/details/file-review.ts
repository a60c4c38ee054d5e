import { explained } from '../../checks';
import { type Finding, foldEvidence } from '../../checks/finding';
import { crawlerFor } from '../../crawlers';
import { lintRobots } from '../../robots/lint';
import { parsedFile } from '../../robots/parsed-file';
import { otherReadings } from '../../robots/readers';
import type { Failure } from '../../site/record';
import { recordWith, type SiteSummary } from '../../site/site-summary';
import { standingOf } from '../../site/standing';
import { buildAiPolicy } from '../ai-policy/ai-policy';
import type { CheckedReport } from '../report';
import type { Details } from '.';

export type FileReview = ReturnType<typeof reviewFile>;

const MAX_OWN_CRAWLERS_COMPARED = 5;

const linted = new WeakMap<Uint8Array, Finding[]>();

/**
 * What only a view shows. It is worked out there, which keeps the lint, the AI policy and the checks'
 * words out of the background. `body` is that of the report's copy.
 */
export function reviewFile(
  report: CheckedReport,
  { facts: page, check, pageFindings, checkFindings }: Details,
  body: Uint8Array<ArrayBuffer>,
) {
  const { url, site } = report;
  return {
    body,
    findings: fileFindings(site, body),
    pageFindings: pageFindings.map(explained),
    checkFindings: checkFindings.map(explained),
    aiPolicy: buildAiPolicy({ url, record: recordWith(site, body), page, check, now: Date.now() }),
    readerNotes: site.copy ? readerNotes(report, body, site.copy.status) : [],
  };
}

/** What is wrong with a site's robots.txt, and with how it is served. */
export function fileFindings(site: SiteSummary, body: Uint8Array): Finding[] {
  const { copy, origin } = site;
  if (!copy?.isFile) return fetchFindings(site);
  const findings =
    linted.get(body) ??
    lintRobots({
      body,
      origin,
      truncated: copy.truncated,
      contentType: copy.contentType ?? null,
      robots: parsedFile(body).robots,
    }).map(({ finding }) => finding);
  linted.set(body, findings);
  return [...fetchFindings(site), ...findings];
}

/** Where a common library would not give one of the user's own crawlers our verdict. */
function readerNotes({ verdicts, url }: CheckedReport, body: Uint8Array, status: number): string[] {
  const file = { body, status, robots: parsedFile(body).robots };
  return verdicts
    .filter(({ purpose }) => purpose === 'custom')
    .slice(0, MAX_OWN_CRAWLERS_COMPARED)
    .flatMap(({ token }) =>
      otherReadings(file, url, crawlerFor(token)).flatMap(({ reader, allowed, why }) => {
        const act = allowed ? 'would allow' : 'would refuse';
        return why
          ? `${reader} ${allowed === undefined ? 'has no answer for' : act} ${token}. ${why}`
          : [];
      }),
    );
}

const CAUSES: Record<Failure['kind'], string> = {
  'server-error': 'HTTP',
  challenge: 'A bot challenge, HTTP',
  network: 'The connection failed',
  undecodable: 'Its body could not be decoded',
  timeout: 'The request timed out',
  withheld: 'It was not asked for',
};

/** What is wrong with how robots.txt is served, as opposed to what it says. */
export function fetchFindings(site: SiteSummary): Finding[] {
  const { copy, failure } = site;
  const cause =
    failure && (failure.cause ?? `${CAUSES[failure.kind]} ${failure.status ?? ''}`.trim());
  const isCertain = standingOf(site) === 'failing';
  const answered = (kind: string) => copy?.kind === kind && `HTTP ${copy.status}`;
  const target = copy?.kind === 'too-many-redirects' && copy.redirects.at(-1)?.to;
  return [
    ...foldEvidence(isCertain ? 'robots-txt-failing' : 'robots-txt-unreachable', [cause]),
    ...foldEvidence('robots-txt-forbidden', [answered('refused')]),
    ...foldEvidence('robots-txt-redirect-loop', [target && `The last leads to ${target}`]),
    ...foldEvidence('behind-login', [
      copy?.login === 'used' ? 'Read with your login' : answered('login'),
    ]),
  ].map(explained);
}
