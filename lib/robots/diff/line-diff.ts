import { structuredPatch } from 'diff';
import { clip } from '../../text/format';

const TIMEOUT_MS = 2000;
const MAX_LINE_LENGTH = 1000;

export interface DiffLine {
  change: 'added' | 'removed' | 'kept';
  oldLine?: number;
  newLine?: number;
  text: string;
}

/** The changed lines with a few around them. Files too unlike to align count as replaced whole. */
export function lineDiff(before: string, after: string): DiffLine[] {
  const marked = (text: string, sign: string) => text.split('\n').map((line) => sign + line);
  const { hunks } = structuredPatch('', '', `${before}\n`, `${after}\n`, '', '', {
    context: 3,
    timeout: TIMEOUT_MS,
  }) ?? {
    hunks: [{ oldStart: 1, newStart: 1, lines: [...marked(before, '-'), ...marked(after, '+')] }],
  };
  return hunks.flatMap(({ oldStart, newStart, lines }) => {
    let [oldLine, newLine] = [oldStart, newStart];
    return lines.map((line): DiffLine => {
      const text = clip(line.slice(1), MAX_LINE_LENGTH);
      if (line.startsWith('+')) return { change: 'added', newLine: newLine++, text };
      if (line.startsWith('-')) return { change: 'removed', oldLine: oldLine++, text };
      return { change: 'kept', oldLine: oldLine++, newLine: newLine++, text };
    });
  });
}
