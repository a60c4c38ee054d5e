import { type Finding, foldEvidence } from '../../robots/lint/finding';
import type { Failure } from '../../site/record';
import type { SiteSummary } from '../../site/site-summary';
import { standingOf } from '../../site/standing';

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
  const cause = failure
    ? [failure.cause ?? `${CAUSES[failure.kind]} ${failure.status ?? ''}`.trim()]
    : [];
  const isCertain = standingOf(site) === 'failing';
  return [
    ...foldEvidence(
      {
        id: 'robots-txt-failing',
        severity: 'error',
        message:
          'robots.txt answers with a server error, on which Google stops crawling the whole site.',
        fix: 'Make the server answer with the file.',
      },
      isCertain ? cause : [],
    ),
    ...foldEvidence(
      {
        id: 'robots-txt-unreachable',
        severity: 'warning',
        message:
          'robots.txt could not be read from here. If crawlers fare the same, they stop crawling or go without its rules.',
        fix: "Check the server's and the firewall's log for requests to /robots.txt.",
      },
      isCertain ? [] : cause,
    ),
    ...foldEvidence(
      {
        id: 'behind-login',
        severity: 'warning',
        message: 'robots.txt is behind a login, so crawlers get none of its rules.',
        fix: 'Nothing, for a private site. Before it goes public, serve the file to everyone.',
      },
      copy?.login === 'used'
        ? ['Read with your login']
        : copy?.kind === 'login'
          ? ['HTTP 401']
          : [],
    ),
  ];
}
