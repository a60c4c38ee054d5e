import { sum } from '../../text/group-by';
import { ELSEWHERE, isRuledOut, nameByOrder, type Role, sureness } from './field-names';
import { hasZone, readTime } from './log-time';
import { isAbsent, type Shape, shapeOf, shapeOfAll, siteName } from './shapes';
import {
  filled,
  isAlwaysFilled,
  joinedValues,
  type LogField,
  type LogTable,
  variety,
} from './table';

export interface Found {
  format: string;
  /** A time may take several fields. Of several addresses, the first that is public counts. */
  taken: Record<Role, LogField[]>;
  /** Where it could not be told which is meant. */
  rivals: Partial<Record<Role, LogField[]>>;
  /** They may name machines as well as sites, which is told when no host was taken. */
  mayBeHosts: LogField[];
}

const PORT = /^(?:80|443|8080|8443)$/;

const length = (field: LogField) => sum(filled(field), (value) => value.length);
const isNumbered = ({ values }: LogField) => values.every((value) => /^[^.]*\d/.test(value));

/** Whether two fields say the same wherever both say something. */
function agree(a: LogField, b: LogField, same = (one: string, other: string) => one === other) {
  const differing = a.values.filter(
    (value, row) => !isAbsent(value) && !isAbsent(b.values[row]!) && !same(value, b.values[row]!),
  );
  return differing.length * 10 <= a.values.length;
}

/** Finds what each field means, by what its values look like, by its name and by its neighbours. */
export function findFields(table: LogTable, hosts: readonly string[]): Found {
  const { fields } = table;
  const format = nameByOrder(table);
  const rivals: Found['rivals'] = {};
  const used = new Set<LogField>();
  let mayBeHosts: LogField[] = [];
  const shaped = (role: Role, ...shapes: Shape[]) =>
    fields.filter(
      (field) => shapes.includes(field.shape) && !used.has(field) && !isRuledOut(role, field),
    );
  const named = (role: Role, ...shapes: Shape[]) =>
    shaped(role, ...shapes).filter((field) => sureness(role, field) > 0);

  /** The fullest of the likeliest, unless those disagree. */
  function choose(
    role: Role,
    candidates: LogField[],
    weigh = (_field: LogField) => 0,
    same?: (a: string, b: string) => boolean,
  ): LogField[] {
    const rank = (field: LogField) =>
      weigh(field) + sureness(role, field) + Number(isAlwaysFilled(field)) / 2;
    const best = Math.max(...candidates.map(rank));
    const [first, ...others] = candidates
      .filter((field) => rank(field) === best)
      .sort((a, b) => length(b) - length(a));
    if (!first) return [];
    const disagreeing = others.filter((other) => !agree(first, other, same));
    if (disagreeing.length > 0)
      rivals[role] = fields.filter((field) => field === first || disagreeing.includes(field));
    used.add(first);
    return disagreeing.length > 0 ? [] : [first];
  }

  const time = findTime();
  const request = findRequest();
  const query = findQuery();
  const status = choose('status', shaped('status', 'status'));
  // Any number could be a size, so among named fields only a name tells.
  const mayBeSize = (field: LogField) =>
    (sureness('size', field) > 0 || (!field.name && !(status[0] && agree(field, status[0])))) &&
    (field.isNamed || !field.values.every((value) => PORT.test(value)));
  const size = choose(
    'size',
    shaped('size', 'number', 'status').filter(mayBeSize),
    (field) => Number(variety(field) > 2) / 4,
  );
  const agent = choose(
    'agent',
    [...shaped('agent', 'agent'), ...named('agent', 'product', 'word', 'none')],
    ({ shape }) => (shape === 'agent' ? 5 : shape === 'none' ? -5 : 0),
  );
  const address = [...shaped('address', 'address'), ...named('address', 'host')].sort(
    (a, b) =>
      sureness('address', b) - sureness('address', a) ||
      Number(a.values.join('').includes(',')) - Number(b.values.join('').includes(',')),
  );
  const taken = { time, request, query, status, size, agent, host: findHost(), address };
  return { format, taken, rivals, mayBeHosts };

  function findTime(): LogField[] {
    const parts = new Map<LogField, LogField[]>();
    const isTime = (run: LogField[]) => shapeOfAll(joinedValues(run)) === 'time';
    // Spaces may have cut it up, or its day and its clock may stand apart.
    for (const [at, clock] of fields.entries()) {
      if ((clock.shape !== 'clock' && clock.shape !== 'time') || isRuledOut('time', clock))
        continue;
      const runs = [2, 1, 0].flatMap((after) =>
        [3, 2, 1, 0].map((before) => fields.slice(Math.max(0, at - before), at + after + 1)),
      );
      const zone = fields.filter(({ values }) => /^[+-]\d\d:?\d\d$/.test(values[0]!));
      const isWritten = (run: LogField[]) =>
        run.length === 1 || run.every(({ shape, isWrapping }) => shape !== 'none' && !isWrapping);
      const apart = shaped('time', 'day').map((day) => [day, clock, ...zone]);
      const run = [...runs.filter(isWritten), ...apart].find(isTime);
      if (run) parts.set({ ...run[0]!, values: joinedValues(run) }, run);
    }
    const weigh = ({ isWrapping, values }: LogField) =>
      isWrapping ? -9 : Number(hasZone(values[0]!)) / 4 + Number(values[0]!.includes(':')) / 8;
    // A local time without its zone is hours away from the others.
    const isNear = (a: string, b: string) => Math.abs(readTime(a) - readTime(b)) < 15 * 3_600_000;
    const chosen = choose('time', [...parts.keys()], weigh, isNear).flatMap(
      (field) => parts.get(field)!,
    );
    if (rivals.time) rivals.time = [...parts.values()].map(([first]) => first!);
    for (const field of chosen) used.add(field);
    return chosen;
  }

  function findRequest(): LogField[] {
    const possible = shaped('request', 'request', 'path', 'url').filter(
      (field) => field.shape !== 'url' || field.name || isAlwaysFilled(field),
    );
    const pathIn = (value: string) => /^(?:[A-Z]+ )?(?:https?:\/\/[^/]*)?([^? ]*)/i.exec(value)![1];
    const isSame = (a: string, b: string) => pathIn(a) === pathIn(b);
    // A whole URL is more often the referrer.
    const weigh = ({ shape, isNamed }: LogField) =>
      shape === 'request' ? 3 : shape !== 'url' ? 0 : isNamed ? -0.75 : -3;
    const hasQueries = ({ values }: LogField) => values.some((value) => value.includes('?'));
    const [first] = choose('request', possible, weigh, isSame);
    if (!first) return [];
    const addsQueries = (other: LogField) =>
      hasQueries(other) &&
      filled(other).length * 2 > other.values.length &&
      agree(first, other, isSame);
    return [hasQueries(first) ? first : (possible.find(addsQueries) ?? first)];
  }

  function findQuery(): LogField[] {
    const [target] = request;
    if (!target || target.shape === 'request') return [];
    // Beside a whole target it may be a rewritten one. It counts where the format has changed from one to the other.
    const isWhole = target.values.map((value) => value.includes('?'));
    const standsIn = ({ isNamed, values }: LogField) =>
      isNamed && values.every((value, row) => isAbsent(value) || !isWhole[row]);
    if (isWhole.includes(true)) return choose('query', named('query', 'query').filter(standsIn));
    const possible = shaped('query', 'query');
    const isPlainly = (field: LogField) => field.values.some((value) => /^\?|&/.test(value));
    const sure = [
      ...named('query', 'query', 'none', 'word').filter(
        ({ isNamed, shape }) => isNamed || shape === 'query' || possible.length === 0,
      ),
      ...possible.filter(isPlainly),
    ];
    // Without a name, it could as well be a cookie.
    const isWholeByName = target.isNamed && /requestur[il]/.test(target.name);
    if (sure.length === 0 && possible.length > 0 && !isWholeByName) rivals.query = possible;
    return choose('query', sure, ({ shape }) => Number(shape === 'query'));
  }

  function findHost(): LogField[] {
    const sites = hosts.map(siteName);
    const holdsSite = ({ shape, values }: LogField) =>
      /host|word|address/.test(shape) &&
      [...new Set(values)].some(
        (value) => sites.includes(siteName(value)) && shapeOf(value) !== 'address',
      );
    // One virtual host may serve several sites, so a field that varies outranks it.
    const weigh = (field: LogField) =>
      12 * Number(holdsSite(field)) +
      4 * Number(field.shape === 'host') +
      1.25 * Number(variety(field) > 1 && !isNumbered(field));
    const among = (some: LogField[]) =>
      choose('host', some, weigh, (a, b) => siteName(a) === siteName(b));
    // A log shipper adds the file's path, and its machine as "host".
    const isShipped = fields.some(({ values }) => /^\/.*[._]log$/.test(values[0]!));
    const mayBeMachine = (field: LogField) =>
      field.name.endsWith('hostname') || (isShipped && field.name === 'host' && isNumbered(field));
    const possible = shaped('host', 'host', 'address').filter(
      ({ shape, values }) => shape === 'host' || values.some((value) => shapeOf(value) === 'host'),
    );
    // What may be a machine needs a name that says more than "host".
    const sure = fields.filter(
      (field) =>
        (!used.has(field) && !ELSEWHERE.test(field.name) && holdsSite(field)) ||
        (possible.includes(field) && sureness('host', field) > (mayBeMachine(field) ? 2 : 0)),
    );
    if (sure.length > 0) return among(sure);

    // Without a telling name it may be a user's, a visitor's machine, or a numbered one of the site's own.
    const unsure = shaped('host', 'host').filter(isAlwaysFilled);
    const visitors = Math.max(variety(address[0]), variety(agent[0]));
    const isShared = (field: LogField) =>
      variety(field) < visitors && variety(field) * 2 <= visitors + 1;
    const likely = unsure.filter((field) => isShared(field) && !isNumbered(field));
    mayBeHosts = unsure.filter((field) => isShared(field) || variety(field) === 1);
    // A guess may leave the site no line. So none is made of a key such as "tag", or within what may be a wrapper.
    const start = fields.findIndex((field) => used.has(field) || address.includes(field));
    const isOpen = (field: LogField) => field.name.length < 3 && fields.indexOf(field) + 1 >= start;
    if (sites.length > 0) return among(likely.filter(isOpen));
    // Nobody can tell these without the site's name.
    const unclear = unsure.filter(
      (field) =>
        !mayBeMachine(field) && variety(field) > 1 && (isShared(field) || field.values.length < 50),
    );
    if (likely.length === 0 && unclear.length > 0) rivals.host = unclear;
    return among(likely);
  }
}
