import type { Finding } from '../checks/finding';
import { printable } from '../text/format';
import { withoutLogins } from '../text/web-url';

export type Tone = 'good' | 'bad' | 'warn' | 'info' | 'neutral';

export interface Span {
  text: string;
  /** A site's own text. */
  isCode?: boolean;
  url?: string;
  /** Shows it as a coloured tag, where there are colours. */
  tone?: Tone;
}

type Maybe<T> = T | false | '' | undefined;

export type Line = string | Span | Maybe<string | Span>[];

export type FactRow = [term: Line, ...values: Maybe<Line>[]];

export interface ProblemBlock
  extends Pick<Finding, 'severity' | 'message' | 'why' | 'fix' | 'source'> {
  kind: 'problem';
  id: string;
  /** How much it concerns. */
  about?: Line;
  /** Each is a place, and then what was found there. */
  examples: Span[][];
  /** How many there are, shown or not. */
  count: number;
  /** The other problems that come of it. */
  symptoms?: string[];
}

export type Block =
  | { kind: 'lead'; text: string; tone: Tone }
  | { kind: 'text' | 'list'; lines: Line[] }
  | { kind: 'facts'; rows: [term: Line, ...values: Line[]][] }
  /** The first row is the heading. */
  | { kind: 'table'; rows: string[][] }
  | { kind: 'bar'; caption: string; parts: { name: string; amount: number }[] }
  | ProblemBlock;

interface Section {
  title?: string;
  blocks: Block[];
}

/** What is said, once. Text, Markdown and HTML each draw it, and judge nothing. */
export interface Document {
  /** What kind of document it is. */
  kicker?: string;
  title: string;
  byline: Line;
  sections: Section[];
}

export const SYMPTOMS_LABEL = 'It also explains';

export const fullTitle = ({ kicker, title }: Document) => (kicker ? `${kicker}: ${title}` : title);

export const code = (text: string, url?: string): Span => ({ text, isCode: true, url });

/** Whatever is drawn passes through here. It can then steer no terminal, and holds no login. */
export function spansOf(line: Line): Span[] {
  return [line].flat().flatMap((part) => {
    const span = typeof part === 'string' ? part && { text: part } : part;
    return span ? { ...span, text: printable(withoutLogins(span.text)) } : [];
  });
}

function linesBlock(kind: 'text' | 'list') {
  return (all: readonly Maybe<Line>[]): Block[] => {
    const lines = all.filter((line): line is Line => !!line);
    return lines.length > 0 ? [{ kind, lines }] : [];
  };
}

// Each of these leaves out what is empty.
export const paragraphs = linesBlock('text');
export const bullets = linesBlock('list');

export function factList(all: readonly FactRow[]): Block[] {
  const rows = all.map((row) => row.filter(Boolean) as [Line]).filter((row) => row.length > 1);
  return rows.length > 0 ? [{ kind: 'facts', rows }] : [];
}

export function section(title: string | undefined, ...parts: (Block | Block[])[]): Section[] {
  const blocks = parts.flat();
  return blocks.length > 0 ? [{ title, blocks }] : [];
}

export const problemBlock = (finding: Finding): ProblemBlock => ({
  ...finding,
  kind: 'problem',
  examples: finding.evidence.map((text) => [code(text)]),
});
