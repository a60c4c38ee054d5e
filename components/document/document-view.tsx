import {
  type Block,
  type Document,
  type Line,
  type ProblemBlock,
  SYMPTOMS_LABEL,
  spansOf,
} from '../../lib/document/document';
import { formatNumber } from '../../lib/text/format';
import { WebLink } from '../shared/links';
import { SEVERITY_TONES } from '../shared/status-look';

const OPEN_EXAMPLES = 5;

/** The same in the workbench and in the exported file, so it has no state and no handlers. */
export function DocumentView({ kicker, title, byline, sections }: Document) {
  return (
    <article class="document">
      <header>
        <p class="kicker">{kicker}</p>
        {each('h2', [title])}
        <p class="muted">
          <Text line={byline} />
        </p>
      </header>
      {sections.map(({ title: heading, blocks }, at) => (
        <section key={at}>
          {heading && each('h3', [heading])}
          <Blocks blocks={blocks} />
        </section>
      ))}
    </article>
  );
}

function Text({ line }: { line: Line }) {
  return spansOf(line).map(({ text, isCode, url, tone }) => {
    const prose = tone ? <span class={`tag ${tone}`}>{text}</span> : text;
    const shown = isCode ? <code>{text}</code> : prose;
    if (!url) return shown;
    return (
      <WebLink key={url} url={url}>
        {shown}
      </WebLink>
    );
  });
}

const each = (
  Tag: 'h2' | 'h3' | 'h4' | 'p' | 'li' | 'dt' | 'dd' | 'th' | 'td',
  lines: readonly Line[],
) =>
  lines.map((line, at) => (
    <Tag key={at}>
      <Text line={line} />
    </Tag>
  ));

export function Blocks({ blocks }: { blocks: Block[] }) {
  return blocks.map((block, at) => <BlockView key={at} {...block} />);
}

function BlockView(block: Block) {
  switch (block.kind) {
    case 'lead':
      return <div class={`lead ${block.tone}`}>{each('p', [block.text])}</div>;
    case 'text':
      return <div class="paragraphs">{each('p', block.lines)}</div>;
    case 'list':
      return <ul class="bullets">{each('li', block.lines)}</ul>;
    case 'facts':
      return (
        <dl>
          {block.rows.map(([term, ...values], at) => (
            <div key={at}>
              {each('dt', [term])}
              {each('dd', values)}
            </div>
          ))}
        </dl>
      );
    case 'table':
      return (
        <table>
          {block.rows.map((row, at) => (
            <tr key={at}>{each(at === 0 ? 'th' : 'td', row)}</tr>
          ))}
        </table>
      );
    case 'bar':
      return (
        <figure class="outcomes">
          <figcaption class="muted">{block.caption}</figcaption>
          <div class="bar" aria-hidden="true">
            {block.parts.map(({ name, amount }) => (
              <span key={name} data-outcome={name} style={{ flexGrow: amount }} />
            ))}
          </div>
          <ul>
            {block.parts.map(({ name, amount }) => (
              <li key={name} data-outcome={name}>
                <b>{formatNumber(amount)}</b> {name}
              </li>
            ))}
          </ul>
        </figure>
      );
    case 'problem':
      return <ProblemView {...block} />;
  }
}

function ProblemView(problem: ProblemBlock) {
  const { id, severity, about = '', source, examples, count, symptoms } = problem;
  // A folded list is not printed, so a short one stays open.
  const open = count <= 2 * OPEN_EXAMPLES ? count : OPEN_EXAMPLES;
  return (
    <div class={`problem ${SEVERITY_TONES[severity]}`} data-problem={id}>
      {each('h4', [problem.message])}
      <p class="muted">
        <span class="tag">{severity}</span> <Text line={about} />
      </p>
      <p>
        <b>Why it matters.</b> {problem.why}
      </p>
      <p>
        <b>Fix.</b> {problem.fix} <WebLink url={source.url}>See {source.name}</WebLink>
      </p>
      <div class="examples" hidden={count === 0}>
        <ul>{each('li', examples.slice(0, open))}</ul>
        {count > open && (
          <details>
            <summary>and {formatNumber(count - open)} more</summary>
            <ul>{each('li', examples.slice(open))}</ul>
            {count > examples.length && (
              <p class="muted">The CSV of problems lists all {formatNumber(count)}.</p>
            )}
          </details>
        )}
      </div>
      {!!symptoms?.length && (
        <div class="symptoms muted">
          <p>{SYMPTOMS_LABEL}:</p>
          <ul class="bullets">{each('li', symptoms)}</ul>
        </div>
      )}
    </div>
  );
}
