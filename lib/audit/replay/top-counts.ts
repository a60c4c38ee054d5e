import { detached } from '../../text/format';

export interface Amount {
  requests: number;
  bytes: number;
}

export interface Share extends Amount {
  name: string;
}

const MAX_NAMES = 1000;
const MAX_NAME_LENGTH = 200;

/** Counts by name in bounded memory. Past 1,000 names the rarer half is forgotten, so a count is then a floor. */
export class TopCounts {
  private shares = new Map<string, Share>();

  /** `shown` gives the name under which a new one is counted. */
  constructor(private readonly shown = (written: string) => written) {}

  add(written: string, bytes: number): void {
    let known = this.shares.get(written);
    const name = known ? written : this.shown(written).slice(0, MAX_NAME_LENGTH);
    known ??= this.shares.get(name);
    if (known) {
      known.requests++;
      known.bytes += bytes;
      return;
    }
    if (this.shares.size === MAX_NAMES)
      this.shares = new Map(this.top(MAX_NAMES / 2).map((each) => [each.name, each]));
    const kept = detached(name);
    this.shares.set(kept, { name: kept, requests: 1, bytes });
  }

  top(amount: number): Share[] {
    return [...this.shares.values()]
      .sort((a, b) => b.requests - a.requests || (a.name < b.name ? -1 : 1))
      .slice(0, amount);
  }
}
