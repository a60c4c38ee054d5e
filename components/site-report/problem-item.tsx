import { AREA_LABELS } from '../../lib/audit/site-report/problem-words';
import { examplesOf, extentOf, newsOf, SHOWN_URLS } from '../../lib/audit/site-report/report-parts';
import type { Problem, SiteReport } from '../../lib/audit/site-report/site-report';
import { clip, formatNumber } from '../../lib/text/format';
import { printable } from '../../lib/text/printable';
import { SEVERITY_TONES } from '../shared/status-look';
import { WebLink } from '../shared/web-link';

/** Keeps the file small enough to send. */
const MAX_URLS = 200;

export function ProblemItem({
  problem,
  number,
  report,
}: {
  problem: Problem;
  number: number;
  report: SiteReport;
}) {
  const { id, severity, area, message, why, fix, source, count: total, pattern } = problem;
  const examples = examplesOf(problem, report, MAX_URLS);
  // A folded list is not printed, so a short one stays open.
  const shown = total <= 2 * SHOWN_URLS ? total : SHOWN_URLS;
  const news = newsOf(problem, report);
  return (
    <li class={`problem ${SEVERITY_TONES[severity]}`} data-problem={id}>
      <h4>
        {number}. {message}
      </h4>
      <p class="muted">
        <span class="tag">{severity}</span> {news && <span class="tag info">{news}</span>}{' '}
        {[AREA_LABELS[area], extentOf(problem, report), pattern && printable(pattern)]
          .filter(Boolean)
          .join(' · ')}
      </p>
      <p>
        <b>Why it matters.</b> {why}
      </p>
      <p>
        <b>Fix.</b> {fix} {source && <WebLink url={source.url}>See {source.name}</WebLink>}
      </p>
      <div class="examples">
        <Examples examples={examples.slice(0, shown)} />
        {total > shown && (
          <details>
            <summary>and {formatNumber(total - shown)} more</summary>
            <Examples examples={examples.slice(shown)} />
            {total > MAX_URLS && <p class="muted">The CSV lists all {formatNumber(total)}.</p>}
          </details>
        )}
      </div>
    </li>
  );
}

function Examples({ examples }: { examples: ReturnType<typeof examplesOf> }) {
  return (
    <ul class="mono">
      {examples.map(({ url, path, lines }) => (
        <li key={url}>
          <WebLink url={url}>{clip(path, 200)}</WebLink>
          <span class="muted">{lines.map(printable).join('\n')}</span>
        </li>
      ))}
    </ul>
  );
}
