import { stepTeller } from '../lib/jobs/job';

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
