import type { ComponentChildren } from 'preact';
import {
  accessRowsOf,
  logRowsOf,
  logSentencesOf,
  outcomesOf,
  sinceOf,
  sitemapRowsOf,
} from '../../lib/audit/site-report/report-parts';
import { formatDate, reportTone } from '../../lib/audit/site-report/report-wording';
import type { SiteReport } from '../../lib/audit/site-report/site-report';
import { count, formatNumber } from '../../lib/text/format';
import { ACCESS_TONES } from '../shared/status-look';
import { ProblemItem } from './problem-item';

/** The same in the workbench and in the exported file, so it has no state and no handlers. */
export function ReportDocument({ report }: { report: SiteReport }) {
  const { site, createdAt, crawler, summary, problems, forms, aiPolicy, notChecked } = report;
  const [lead, ...rest] = summary;
  const sitemaps = sitemapRowsOf(report);
  return (
    <article class="site-report">
      <header>
        <p class="kicker">Site report</p>
        <h2>{new URL(site).host}</h2>
        <p class="muted">
          <time dateTime={createdAt}>{formatDate(createdAt)}</time> · for {crawler} · made with
          Robots Lens
        </p>
      </header>
      <div class="opening">
        <p class={`lead ${reportTone(report)}`}>{lead}</p>
        {rest.map((sentence) => (
          <p key={sentence}>{sentence}</p>
        ))}
      </div>
      <OutcomeBar report={report} />
      <Section title="Problems" isShown={problems.length > 0}>
        <ol>
          {problems.map((problem, at) => (
            <ProblemItem
              key={problem.id + problem.message}
              problem={problem}
              number={at + 1}
              report={report}
            />
          ))}
        </ol>
      </Section>
      {sinceOf(report).map(({ title, rows }) => (
        <Section key={title} title={title} isShown>
          <Facts
            rows={rows.map(({ amount, message, paths }) => [
              amount,
              <>
                {message} <code class="muted">{paths}</code>
              </>,
            ])}
          />
        </Section>
      ))}
      <Section title="Addresses" isShown={forms.length > 0}>
        <Facts
          isWide
          rows={forms.map(({ origin, isSound, leads, robotsTxt }) => [
            <code key={origin}>{origin}</code>,
            <>
              <span class={isSound ? '' : 'toned warn'}>{leads}</span>{' '}
              <span class="muted">· robots.txt: {robotsTxt}</span>
            </>,
          ])}
        />
      </Section>
      <Section title="Who may crawl" isShown={!!report.access}>
        <Facts
          rows={[
            ...accessRowsOf(report).map(
              ({ key, words, tokens }): Row => [
                <span key={key} class={`tag ${ACCESS_TONES[key]}`}>
                  {words}
                </span>,
                tokens,
              ],
            ),
            ['AI crawlers', aiPolicy.join(' ')],
          ]}
        />
      </Section>
      <Section title="Sitemaps" isShown={sitemaps.length > 0}>
        <Facts rows={sitemaps.map(({ path, holds }) => [holds, <code key={path}>{path}</code>])} />
      </Section>
      <Section title="Who came" isShown={!!report.log}>
        <p class="intro">{logSentencesOf(report).join(' ')}</p>
        <Facts rows={logRowsOf(report).map(({ token, did }) => [token, did])} />
      </Section>
      <Section title="Not checked" isShown>
        <ul class="limits">
          {notChecked.map((sentence) => (
            <li key={sentence}>{sentence}</li>
          ))}
        </ul>
      </Section>
    </article>
  );
}

function OutcomeBar({ report }: { report: SiteReport }) {
  const parts = outcomesOf(report);
  if (parts.every(({ outcome }) => outcome === 'unknown')) return null;
  return (
    <figure class="outcomes">
      <figcaption class="muted">
        {count(report.pages.length, 'URL')} by outcome{!report.complete && ', not the whole site'}
      </figcaption>
      <div class="bar" aria-hidden="true">
        {parts.map(({ outcome, amount }) => (
          <span key={outcome} data-outcome={outcome} style={{ flexGrow: amount }} />
        ))}
      </div>
      <ul>
        {parts.map(({ outcome, amount }) => (
          <li key={outcome} data-outcome={outcome}>
            <b>{formatNumber(amount)}</b> {outcome}
          </li>
        ))}
      </ul>
    </figure>
  );
}

function Section(props: { title: string; isShown: boolean; children: ComponentChildren }) {
  return props.isShown ? (
    <section>
      <h3>{props.title}</h3>
      {props.children}
    </section>
  ) : null;
}

type Row = [term: ComponentChildren, value: ComponentChildren];

function Facts({ rows, isWide }: { rows: Row[]; isWide?: boolean }) {
  return (
    <dl class={isWide ? 'wide' : undefined}>
      {rows.map(([term, value], at) => (
        <div key={at}>
          <dt>{term}</dt>
          <dd>{value}</dd>
        </div>
      ))}
    </dl>
  );
}
