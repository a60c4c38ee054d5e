import { stepTeller } from '../lib/jobs/job';
import { printable } from '../lib/text/format';

const BATCH_LENGTH = 64 * 1024;

/** A site's text must steer neither a terminal nor GitHub's runner. The spelling is also valid in JSON. */
export const inert = (line: string) =>
  printable(line)
    .replaceAll('##[', '##\\u005b')
    .replace(/^(\s*)::/, '$1\\u003a:');

export async function print(lines: Iterable<string>, prepare = inert): Promise<void> {
  // Waiting for each batch keeps a long output from piling up behind a slow reader.
  const write = (text: string) => new Promise((resolve) => process.stdout.write(text, resolve));
  let batch = '';
  for (const line of lines) {
    batch += `${prepare(line)}\n`;
    if (batch.length < BATCH_LENGTH) continue;
    await write(batch);
    batch = '';
  }
  await write(batch);
}

/** A field may be a function. It is called when its turn comes, and may give an iterator for an array. */
export function printJson(fields: object): Promise<void> {
  return print(jsonLines({ version: 1, ...fields }));
}

function* jsonLines(fields: object): Generator<string> {
  const linesOf = (value: unknown, indent: string, before: string, after: string) =>
    `${indent}${before}${JSON.stringify(value ?? null, null, 2).replaceAll('\n', `\n${indent}`)}${after}`.split(
      '\n',
    );
  const entries = Object.entries(fields);
  yield '{';
  for (const [at, [name, field]] of entries.entries()) {
    const value = typeof field === 'function' ? field() : field;
    const comma = at < entries.length - 1 ? ',' : '';
    if (typeof value?.next !== 'function') {
      yield* linesOf(value, '  ', `"${name}": `, comma);
      continue;
    }
    yield `  "${name}": [`;
    for (let item = value.next(), next: IteratorResult<unknown>; !item.done; item = next) {
      next = value.next();
      yield* linesOf(item.value, '    ', '', next.done ? '' : ',');
    }
    yield `  ]${comma}`;
  }
  yield '}';
}

/** Without the byte order mark, which a pipe has no use for. */
export function printCsv(csv: string): Promise<void> {
  return print(csv.trim().split('\r\n'));
}

export function warn(message: string): void {
  process.stderr.write(`robots-lens: ${inert(message)}\n`);
}

/** Its message is followed by a pointer to `--help`. */
export class UsageError extends Error {}

const REDRAW_MS = 200;
const CLEAR_LINE = '\r\u001b[K';

/** One line on standard error, and only on a terminal. */
export class Progress {
  private readonly tell;
  private drawn = { name: '', at: performance.now() };

  constructor(format?: (amount: number) => string) {
    this.tell = stepTeller(format);
  }

  show(done?: number, total?: number, name = ''): void {
    if (!process.stderr.isTTY) return;
    const line = this.tell({ name, done, total });
    if (name === this.drawn.name && performance.now() - this.drawn.at < REDRAW_MS) return;
    this.drawn = { name, at: performance.now() };
    process.stderr.write(CLEAR_LINE + line);
  }

  end(): void {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  }
}
