import {
  decodePercents,
  type LineKind,
  type LogFormat,
  type LogRequest,
  unescapeTarget,
} from './log-format';

/** The extended format of IIS and CloudFront, whose `#Fields:` line names the columns and may recur. */
export class W3cLog implements LogFormat {
  readonly name = 'W3C';
  readonly agentAdvice = 'Turn on the field cs(User-Agent).';
  agent?: string;
  host?: string;
  private columns = new Map<string, number>();
  private cells: string[] = [];
  private isCloudFront = false;
  /** IIS may give the day once, in a header. */
  private day = '';

  read(line: string): LineKind {
    if (line.startsWith('#')) return this.readHeader(line);
    this.cells = line.includes('\t') ? line.split('\t') : line.trimEnd().split(' ');
    if (this.cells.length !== this.columns.size) return 'bad';
    this.agent = this.columns.has('cs(user-agent)')
      ? (this.cell('cs(user-agent)') ?? '-')
      : undefined;
    // CloudFront's cs(Host) is its own name for the distribution.
    this.host = this.isCloudFront
      ? this.cell('x-host-header')
      : (this.cell('cs-host') ?? this.cell('cs(host)'));
    return this.stem().startsWith('/') ? 'request' : 'empty';
  }

  request(): LogRequest {
    const query = this.cell('cs-uri-query');
    const target = this.stem() + (query === undefined ? '' : `?${query}`);
    return {
      time: Date.parse(`${this.cell('date') ?? this.day}T${this.cell('time')}Z`),
      address: this.cell('c-ip') ?? '',
      // CloudFront encodes a percent sign once more.
      target: unescapeTarget(
        this.isCloudFront ? target.replace(/%25(?=[\da-f]{2})/gi, '%') : target,
      ),
      status: Number(this.cell('sc-status')) || 0,
      bytes: Number(this.cell('sc-bytes')) || 0,
    };
  }

  decodeAgent(agent: string): string {
    return this.isCloudFront
      ? decodePercents(decodePercents(agent))
      : agent.replace(/(?<![+(])\+/g, ' ');
  }

  private readHeader(line: string): LineKind {
    const [name = '', ...values] = line.toLowerCase().trim().split(/\s+/);
    if (name === '#date:') this.day = values[0] ?? '';
    if (name === '#fields:') {
      this.columns = new Map(values.map((field, at) => [field, at]));
      this.isCloudFront = values.some((field) => /^x-(?:edge|host-header)/.test(field));
    }
    return 'header';
  }

  private stem(): string {
    return this.cell('cs-uri-stem') ?? this.cell('cs-uri') ?? '';
  }

  private cell(name: string): string | undefined {
    const value = this.cells[this.columns.get(name) ?? -1];
    return value === '-' ? undefined : value;
  }
}
