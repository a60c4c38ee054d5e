import { timeLeft } from '../lib/audit/inspect/inspect-all';
import { formatNumber } from '../lib/text/format';

const REDRAW_MS = 200;
const CLEAR_LINE = '\r\u001b[K';

/** One line on standard error, and only on a terminal. */
export class Progress {
  private state = { step: '', startedAt: performance.now() };
  private drawnAt = performance.now();

  constructor(private readonly format = formatNumber) {}

  show(done: number, total: number, step = ''): void {
    if (!process.stderr.isTTY) return;
    const now = performance.now();
    const isSameStep = step === this.state.step;
    this.state = { step, startedAt: isSameStep ? this.state.startedAt : now };
    if (isSameStep && now - this.drawnAt < REDRAW_MS) return;
    this.drawnAt = now;
    const parts = [
      step,
      total > 0 ? `${this.format(done)} of ${this.format(total)}` : done > 0 && this.format(done),
      total > 0 && timeLeft(done, total - done, now - this.state.startedAt),
    ];
    process.stderr.write(CLEAR_LINE + parts.filter(Boolean).join(', '));
  }

  end(): void {
    if (process.stderr.isTTY) process.stderr.write(CLEAR_LINE);
  }
}
