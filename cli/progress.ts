import { timeLeft } from '../lib/audit/inspect/inspect-all';
import { formatNumber } from '../lib/text/format';

const REDRAW_MS = 200;
const CLEAR_LINE = '\r\u001b[K';

/** One line on standard error, and only on a terminal. */
export class Progress {
  private done = 0;
  private readonly startedAt = performance.now();
  private readonly timer = process.stderr.isTTY
    ? setInterval(() => this.draw(), REDRAW_MS).unref()
    : undefined;

  constructor(private readonly total: number) {}

  advance(): void {
    this.done++;
  }

  end(): void {
    clearInterval(this.timer);
    if (this.timer) process.stderr.write(CLEAR_LINE);
  }

  private draw(): void {
    const left = timeLeft(this.done, this.total - this.done, performance.now() - this.startedAt);
    process.stderr.write(
      `${CLEAR_LINE}${formatNumber(this.done)} of ${formatNumber(this.total)}${left && `, ${left}`}`,
    );
  }
}
