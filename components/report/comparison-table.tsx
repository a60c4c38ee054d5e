import type { RequestComparison, Sample } from '../../lib/audit/inspect/compare';
import { clip, formatNumber } from '../../lib/text/format';

const ROWS: [label: string, cell: (sample: Sample) => string][] = [
  ['Status', ({ status }) => status],
  ['Redirects to', ({ redirect }) => redirect],
  ['Robots tags', ({ tags }) => tags],
  ['Canonical', ({ canonical }) => canonical],
  ['Title', ({ title }) => clip(title, 120)],
  [
    'Letters of text',
    ({ textLength }) => (textLength === undefined ? '' : formatNumber(textLength)),
  ],
  ['robots.txt', ({ robotsTxt }) => robotsTxt],
];

/** The tab comes first, then our own request, against which the crawlers' are marked. */
export function ComparisonTable({
  columns,
  origin,
}: Pick<RequestComparison, 'columns'> & { origin: string }) {
  const ours = columns[1]?.sample;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it
    <section class="comparison" aria-label="What each requester got" tabIndex={0}>
      <table>
        <thead>
          <tr>
            <td />
            {columns.map(({ names }) => (
              <th key={names[0]} scope="col">
                {names.join(', ')}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {ROWS.map(([label, cell]) => (
            <tr key={label}>
              <th scope="row">{label}</th>
              {columns.map(({ names, sample }, at) => (
                <td
                  key={names[0]}
                  class={at > 1 && ours && cell(sample) !== cell(ours) ? 'differs' : ''}
                >
                  {cell(sample).replaceAll(`${origin}/`, '/') || '–'}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </section>
  );
}
