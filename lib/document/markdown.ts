import { formatNumber } from '../text/format';
import {
  type Block,
  type Document,
  fullTitle,
  type Line,
  type Span,
  SYMPTOMS_LABEL,
  spansOf,
} from './document';

const SHOWN_EXAMPLES = 20;

/** A site's text goes only into code spans, where no markup or link can act. */
function escaped({ text, isCode, url, tone }: Span): string {
  if (isCode) {
    const longestRun = Math.max(0, ...(text.match(/`+/g) ?? []).map(({ length }) => length));
    const [fence, pad] = ['`'.repeat(longestRun + 1), longestRun > 0 ? ' ' : ''];
    return fence + pad + text + pad + fence;
  }
  // A rule that a sentence quotes may have an address inside, which must not become a link.
  const prose = text
    .replace(/[\\*_<>[\]`|]/g, '\\$&')
    .replace(/(?<=[(*_~]www)\.|(?<=[^\s"“]https?):/gi, '\\$&');
  return url ? `[${prose}](${url})` : tone ? `**${prose}**` : prose;
}

const inline = (line: Line) => spansOf(line).map(escaped).join('');
const listed = (items: string[]) => items.map((item) => `- ${item}`).join('\n');
const fact = ([term = '', ...values]: Line[]) =>
  `${inline(term)}: ${values.map(inline).join('; ')}`;
const tableRow = (cells: string[]) => `| ${cells.join(' | ')} |`;

function paragraphsOf(block: Block): string[] {
  switch (block.kind) {
    case 'lead':
      return [inline(block.text)];
    case 'text':
      return block.lines.map(inline);
    case 'list':
      return [listed(block.lines.map(inline))];
    case 'facts':
      return [listed(block.rows.map(fact))];
    case 'table': {
      const [head = [], ...rows] = block.rows.map((row) => row.map(inline));
      return [[head, head.map(() => '---'), ...rows].map(tableRow).join('\n')];
    }
    case 'bar':
      return [
        `${block.caption}:`,
        listed(block.parts.map(({ name, amount }) => `${formatNumber(amount)} ${name}`)),
      ];
    case 'problem': {
      const { severity, message, about, why, fix, source, examples, count, symptoms = [] } = block;
      const shown = examples.slice(0, SHOWN_EXAMPLES).map((spans) => spans.map(inline).join(' · '));
      const more = count > shown.length ? [`and ${formatNumber(count - shown.length)} more`] : [];
      return [
        `### ${inline(message)}`,
        `**${severity}**${about ? ` · ${inline(about)}` : ''}`,
        `**Why it matters:** ${inline(why)}`,
        `**Fix:** ${inline([fix, ' See ', { text: source.name, url: source.url }, '.'])}`,
        listed([...shown, ...more]),
        ...(symptoms.length > 0 ? [`**${SYMPTOMS_LABEL}:**`, listed(symptoms.map(inline))] : []),
      ];
    }
  }
}

export function markdownOf(content: Document): string {
  const parts = content.sections.flatMap(({ title: heading, blocks }) => [
    heading && `## ${inline(heading)}`,
    ...blocks.flatMap(paragraphsOf),
  ]);
  const head = `# ${inline(fullTitle(content))}`;
  return `${[head, inline(content.byline), ...parts].filter(Boolean).join('\n\n')}\n`;
}
