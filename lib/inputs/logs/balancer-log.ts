import {
  type LineKind,
  type LogFormat,
  type LogRequest,
  splitUrl,
  unescapeTarget,
} from './log-format';

/** The classic load balancer lacks only the first field. */
const LINE =
  /^(?:[a-z\d]+ )?(\d{4}-\S+Z) \S+ (\S+):\d+ (?:\S+ ){4}(\d{3}|-) \S+ \d+ (\d+) "\S+ (.*?) \S* ?" "((?:[^"\\]|\\.)*)"/;

/** The access log of an AWS load balancer. */
export class BalancerLog implements LogFormat {
  readonly name = 'ALB';
  readonly agentAdvice = 'Export the log as the load balancer wrote it.';
  agent?: string;
  host?: string;
  private fields: string[] = [];
  private target = '';

  read(line: string): LineKind {
    const fields = LINE.exec(line);
    const url = splitUrl(fields?.[5] ?? '');
    if (!fields || !url) return fields ? 'empty' : 'bad';
    [this.fields, this.agent, this.host, this.target] = [fields, fields[6], url.host, url.target];
    return this.target === '/-' ? 'empty' : 'request';
  }

  request(): LogRequest {
    const [, time = '', address = '', status, bytes] = this.fields;
    return {
      time: Date.parse(time),
      address,
      target: unescapeTarget(this.target),
      status: Number(status) || 0,
      bytes: Number(bytes),
    };
  }
}
