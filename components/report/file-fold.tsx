import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { isChecked } from '../../lib/report/report';
import { decodeBody, splitLines } from '../../lib/robots/content';
import type { CrawlerVerdict } from '../../lib/robots/crawler-verdict';
import { fetchSummary } from '../../lib/site/site-summary';
import { clip, count, sentences } from '../../lib/text/format';
import { robotsUrl } from '../../lib/text/web-url';
import { WebLink } from '../shared/links';
import { LongList } from '../shared/long-list';
import { Fold, type TabView } from './fold';

export function FileFold({ report, details, file, tested = report }: TabView) {
  const { site } = report;
  const { host, cleanParams = [] } = details?.records ?? {};
  const { redirects = [] } = site.failure ?? site.copy ?? {};
  const { verdicts } = isChecked(tested) && tested.site.origin === site.origin ? tested : report;
  const gist = sentences([
    redirects.length > 0 && count(redirects.length, 'redirect'),
    fetchSummary(site, Date.now()),
  ]);
  return (
    <Fold title="robots.txt" gist={gist.join(' · ')}>
      {!!file?.body.length && <FileLines body={file.body} verdict={verdicts[0]} />}
      <WebLink url={robotsUrl(site.origin)} />
      <LongList items={redirects}>
        {({ status, to }) => (
          <>
            <span class="tag neutral">{status}</span> to <WebLink url={to} />
          </>
        )}
      </LongList>
      {host && (
        <p class="muted">
          Host: <code>{host.value}</code> (Yandex retired this in 2018)
        </p>
      )}
      <LongList items={cleanParams}>
        {({ value: { parameters, pathPrefix = '/' } }) => (
          <span class="muted">
            Clean-param: Yandex disregards <code>{parameters.join(', ')}</code> under{' '}
            <code>{pathPrefix}</code>
          </span>
        )}
      </LongList>
    </Fold>
  );
}

const LINE_HEIGHT = 19;
const VISIBLE_LINES = 12;
const OVERSCAN = 20;
const MAX_LINE_LENGTH = 2000;

/** Draws only the lines in view, so that a 500 KiB file opens as quickly as a small one. */
function FileLines({ body, verdict }: { body: Uint8Array; verdict?: CrawlerVerdict }) {
  const lines = useMemo(() => splitLines(decodeBody(body).trimEnd()), [body]);
  const marked = verdict?.rule?.line;
  const viewport = useRef<HTMLElement>(null);
  const [scrollTop, setScrollTop] = useState(0);

  useLayoutEffect(() => {
    if (!viewport.current) return;
    if (marked) viewport.current.scrollTop = (marked - VISIBLE_LINES / 2) * LINE_HEIGHT;
    setScrollTop(viewport.current.scrollTop);
  }, [marked, lines]);
  useLayoutEffect(() => viewport.current?.scrollIntoView({ block: 'nearest' }), []);

  const first = Math.max(0, Math.floor(scrollTop / LINE_HEIGHT) - OVERSCAN);
  const heightOf = (rows: number) => `${rows * LINE_HEIGHT}px`;
  const gutter = `${String(lines.length).length + 2}ch`;
  return (
    <section
      ref={viewport}
      class={`file-lines mono ${verdict?.allowed ? 'good' : 'bad'}`}
      aria-label="Text of robots.txt"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
      tabIndex={0}
      style={{ maxHeight: heightOf(VISIBLE_LINES), lineHeight: heightOf(1) }}
      onScroll={(event) => setScrollTop(event.currentTarget.scrollTop)}
    >
      <div style={{ height: heightOf(lines.length), paddingTop: heightOf(first) }}>
        {lines.slice(first, first + VISIBLE_LINES + 2 * OVERSCAN).map((text, offset) => {
          const line = first + offset + 1;
          const Row = line === marked ? 'mark' : 'p';
          return (
            <Row key={line} class={text.trimStart().startsWith('#') ? 'muted' : ''}>
              <span style={{ width: gutter }}>{line}</span>
              {clip(text, MAX_LINE_LENGTH)}
            </Row>
          );
        })}
      </div>
    </section>
  );
}
