import { formatNumber } from '../text/format';
import { sum } from '../text/group-by';
import {
  type Block,
  type Document,
  fullTitle,
  type Line,
  type ProblemBlock,
  SYMPTOMS_LABEL,
  spansOf,
} from './document';

const BAR_WIDTH = 30;
const SHOWN_EXAMPLES = 5;

export const plainLine = (line: Line) =>
  spansOf(line)
    .map(({ text }) => text)
    .join('');

const indented = (lines: string[]) => lines.map((line) => line && `  ${line}`);

/** Further values stand under the first. */
function hanging([term = '', first = '', ...more]: string[], width = term.length): string[] {
  const start = `${term.padEnd(width)}  `;
  return [(start + first).trimEnd(), ...more.map((value) => ' '.repeat(start.length) + value)];
}

/** Its first column is aligned left, and the others right. */
function aligned(rows: string[][]): string[] {
  const widths = rows[0]!.map((_cell, at) => Math.max(...rows.map((row) => row[at]!.length)));
  return rows.map((row) =>
    row.map((cell, at) => cell[at === 0 ? 'padEnd' : 'padStart'](widths[at]!)).join('  '),
  );
}

export function plainBlock(block: Block): string[] {
  switch (block.kind) {
    case 'lead':
      return [plainLine(block.text)];
    case 'text':
    case 'list':
      return block.lines.map(plainLine);
    case 'facts': {
      const rows = block.rows.map((row) => row.map(plainLine));
      const width = Math.max(...rows.map(([term = '']) => term.length));
      return rows.flatMap((row) => hanging(row, width));
    }
    case 'table':
      return aligned(block.rows.map((row) => row.map(plainLine)));
    case 'bar': {
      const { caption, parts } = block;
      const total = sum(parts, ({ amount }) => amount);
      const bars = aligned(parts.map(({ name, amount }) => [name, formatNumber(amount)])).map(
        (row, at) => `${row}  ${'█'.repeat(Math.ceil((parts[at]!.amount / total) * BAR_WIDTH))}`,
      );
      return [caption, ...indented(bars)];
    }
    case 'problem':
      return plainProblem(block);
  }
}

function plainProblem(problem: ProblemBlock): string[] {
  const { severity, id, message, about, examples, count, symptoms = [] } = problem;
  const shown = examples.slice(0, SHOWN_EXAMPLES);
  const body = [
    ...(about ? [plainLine(about)] : []),
    ...shown.flatMap((spans) => hanging(spans.map(plainLine))),
    ...(count > shown.length ? [`and ${formatNumber(count - shown.length)} more`] : []),
    `Why: ${problem.why}`,
    `Fix: ${problem.fix}`,
    ...(symptoms.length > 0 ? [`${SYMPTOMS_LABEL}:`, ...indented(symptoms.map(plainLine))] : []),
    `See: ${problem.source.url}`,
  ];
  return [`${severity} [${id}] ${plainLine(message)}`, ...indented(body)];
}

export function plainText(content: Document): string[] {
  const drawn = content.sections.flatMap(({ title: heading, blocks }) => {
    const lines = blocks.flatMap((block, at) => [
      ...(at > 0 && blocks[at - 1]?.kind !== 'lead' ? [''] : []),
      ...plainBlock(block),
    ]);
    return ['', ...(heading ? [plainLine(heading), ...indented(lines)] : lines)];
  });
  return [plainLine(fullTitle(content)), plainLine(content.byline), ...drawn];
}
