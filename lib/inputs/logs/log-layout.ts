import { mostCommon, sum } from '../../text/group-by';
import { isPrivateHost } from '../../text/web-url';
import type { Role } from './field-names';
import { type Found, findFields } from './find-fields';
import { readTime } from './log-time';
import { ADDED_BY_AZURE, echoesIn, hasHostInPath, pathDecoder } from './quirks';
import { ANY_ADDRESS, bareStatus, hostName, isAbsent, shapeOf } from './shapes';
import { joinedValues, type LogHeader, type LogTable } from './table';
import { tablesOf } from './unwrap';

export interface LogRequest {
  /** Not a number when the line has none that can be read. */
  time: number;
  /** The path and query, as they were requested. */
  target: string;
  /** 0 when none was sent. */
  status: number;
  bytes: number;
}

const WHOLE_URL = /^(?:[A-Z]+ )?(?:https?:\/\/(?:[^/?@ ]*@)?|(?=[\w.-]+\.[a-z]+\/))([^/? ]+)(.*)/is;
const SLASH = 47;
const isDigit = (code: number) => code >= 48 && code <= 57;
const nothing = () => '';

/**
 * Reads the lines of one form. `read` finds only the agent and the host, since most lines are
 * visitors', of which nothing more is wanted.
 */
export class LogLayout {
  /** Of the last line, as written. */
  agent = '';
  host = '';
  /** The host of most of its first requests, where they name one. */
  readonly commonestHost?: string;
  private written = '';
  private status = '';
  /** Many lines from a few clients, such as health checks, show too little of what the fields can hold. */
  private readonly onlyAgents?: Set<string>;
  private targetAt = 0;
  private readonly get: Record<Role, () => string>;
  private readonly isMonthFirst: boolean;
  readonly isAmbiguousDay: boolean;
  private readonly isHostInPath: boolean;
  private readonly isEcho?: () => boolean;
  private readonly decodePath: (path: string) => string;

  constructor(
    readonly table: LogTable,
    readonly found: Found,
  ) {
    const getters = Object.entries(found.taken).map(([role, fields]) => [
      role,
      fields.length > 1
        ? () => fields.map((field) => field.get()).join(' ')
        : (fields[0]?.get ?? nothing),
    ]);
    this.get = Object.fromEntries(getters);
    const times = [...new Set(joinedValues(found.taken.time))];
    const [dayFirst = [], monthFirst = []] = [false, true].map((order) =>
      times.map((time) => readTime(time, order)).filter(Boolean),
    );
    this.isMonthFirst = monthFirst.length > dayFirst.length;
    this.isAmbiguousDay =
      monthFirst.length === dayFirst.length && `${monthFirst}` !== `${dayFirst}`;
    this.isHostInPath = found.taken.host.length === 0 && found.taken.request.some(hasHostInPath);
    this.isEcho = echoesIn(table.fields);
    this.decodePath = pathDecoder(table.fields);
    const hosts = table.lines.map((line) => (this.fits(line) ? hostName(this.host) : ''));
    // Without a field for it, a few hosts are those of probes.
    const isTold = (host: string) =>
      found.taken.host.length === 0 || (!isAbsent(host) && host !== ANY_ADDRESS);
    this.commonestHost = mostCommon(hosts.filter(isTold)) || undefined;
    const agents = new Set(found.taken.agent[0]?.values);
    if (table.lines.length > 150 && agents.size > 0 && agents.size < 4) this.onlyAgents = agents;
  }

  /** `empty` is a line for what asked for no page, such as a handshake or a time-out. Absent for another form. */
  read(line: string): 'request' | 'empty' | undefined {
    const kind = this.fits(line);
    return kind && this.isEcho?.() ? 'empty' : kind;
  }

  /** As `read`, but the line does not count as seen. */
  fits(line: string): 'request' | 'empty' | undefined {
    if (!this.table.read(line)) return undefined;
    let written = this.get.request();
    if (this.endsWithin(written)) return undefined;
    if (this.isHostInPath) written = written.replace('/', 'http://');
    let status = this.get.status();
    if (status.length > 3) status = bareStatus(status);
    if (status.length !== 3 && !/^-?\d?$/.test(status)) return undefined;
    if (this.table.cells?.loose && this.hasSlipped()) return undefined;
    this.agent = this.get.agent();
    if (this.onlyAgents?.has(this.agent) === false) return undefined;
    this.host = this.get.host();
    this.written = written;
    this.status = status;
    this.targetAt = written.charCodeAt(0) === SLASH ? 0 : written.indexOf(' ') + 1;
    if (written.charCodeAt(this.targetAt) === SLASH || this.readWholeUrl()) return 'request';
    // A request line may hold anything. A path is lacking only in what the server turned away.
    const isJunk = this.found.taken.request[0]?.shape === 'request' && written + status !== '';
    return isJunk || written === '*' || /^[045]/.test(status) ? 'empty' : undefined;
  }

  /** The last line ends before its agent does, so it may be a crawler's. */
  get isCutShort(): boolean {
    return this.endsWithin(this.agent);
  }

  /** The rest of the last line. */
  request(): LogRequest {
    const { written, get } = this;
    // Most end in the protocol's version.
    const end = written.slice(-9, -3) === ' HTTP/' ? -9 : written.search(/ HTTP\/[\d.]+$|$/);
    let target = written.slice(this.targetAt, end);
    const query = get.query();
    if (!isAbsent(query) && !target.includes('?'))
      target += query.replace(/^\??/, '?').replace(ADDED_BY_AZURE, '');
    target = this.decodePath(target);
    // The escapes of nginx, Apache and CEF.
    if (target.includes('\\') || target.includes(' '))
      target = target
        .replace(/\\(?:x([\da-f]{2})|(["\\=]))/gi, (_found, code, plain) => plain ?? `%${code}`)
        .replaceAll(' ', '%20');
    const size = get.size();
    // A spreadsheet may have grouped its digits.
    const isGrouped = size.length > 4 && !isDigit(size.charCodeAt(size.length - 4));
    const bytes = Number(isGrouped ? size.replace(/\D/g, '') : size) || 0;
    const time = readTime(get.time(), this.isMonthFirst);
    return { time, target, status: Number(this.status) || 0, bytes };
  }

  /** Behind the site's own proxy, the address that the proxy appended. Earlier ones are only claims. */
  address(): string {
    const all = this.found.taken.address.map((field) =>
      field
        .get()
        .replace(/^.*,[ +]?/, '')
        .replace(/^\[(.*)\].*|^([\d.]+):\d+$/, '$1$2'),
    );
    return all.find((address) => !isAbsent(address) && !isPrivateHost(address)) ?? all[0] ?? '';
  }

  private endsWithin(value: string): boolean {
    const { cells } = this.table;
    return !!cells?.isCutShort && cells.value(cells.count - 1) === value;
  }

  /** An unquoted User-Agent takes up any number of cells, so their number does not show another form. */
  private hasSlipped(): boolean {
    const { request, query, size, host } = this.found.taken;
    const kindOf = (shape: string) => shape.replace('status', 'number');
    return [...request, ...query, ...size, ...host].some(
      ({ get, shape }) =>
        !isAbsent(get()) && shape !== 'none' && kindOf(shapeOf(get())) !== kindOf(shape),
    );
  }

  /** As load balancers log it, and as a probe for an open proxy sends it. */
  private readWholeUrl(): boolean {
    const [, host, rest = ''] = WHOLE_URL.exec(this.written) ?? [];
    if (!host || rest.startsWith('- ')) return false;
    [this.host, this.written, this.targetAt] = [host, rest.startsWith('/') ? rest : `/${rest}`, 0];
    return true;
  }
}

/** The reading that makes the most sense of the most lines. */
export function bestLayout(
  lines: readonly string[],
  header: LogHeader,
  hosts: readonly string[],
): LogLayout | undefined {
  const [best] = tablesOf(lines, header)
    .map((table) => {
      const found = findFields(table, hosts);
      // Any number could be a size, and a wrapper's machines look like hosts.
      const roles = sum(Object.entries(found.taken), ([role, { length }]) =>
        length > 0 || (role in found.rivals && role !== 'host') ? (role === 'size' ? 0.2 : 1) : 0,
      );
      const plainness = (table.wrappers ?? 0) / 4 - (table.cells?.loose ? 0.5 : 0);
      return { table, found, sense: roles + plainness + table.lines.length / lines.length };
    })
    .sort((a, b) => b.sense - a.sense);
  return best && new LogLayout(best.table, best.found);
}
