import { mostCommon } from '../../text/group-by';
import { readDay, readTime } from './log-time';

/** Stands for every host that holds an address, since that may be a visitor's. */
export const ANY_ADDRESS = '(an ip address)';

const HOLDS_ADDRESS = /\d+(?:[.-]\d+){3}|:.*:|@/;

/** A scheme or a label before a host's name. */
const BEFORE_HOST = /^(?:https?:\/\/|v?host[:=] ?|\[\w+\])/i;

/** A host's name alone, in lower case. */
export function hostName(written: string): string {
  const host = written.replace(BEFORE_HOST, '');
  return HOLDS_ADDRESS.test(host) ? ANY_ADDRESS : host.replace(/\.?(?::\d*)?$/, '').toLowerCase();
}

/** A server often logs its name without the `www.` that its visitors use. */
export const siteName = (written: string) => hostName(written).replace(/^www\./, '');

export const isAbsent = (value: string) => value === '' || value === '-' || value === '_';

export const AGENT_SIGN = /Mozilla(?:\/|%2F)\d|(?:bot|spider|crawler)\b/i;

const HOST =
  /^(?:[\w-]+\.)+(?!(?:log|html?|php|txt|service)\b)(?:[a-z]{2,}|xn--[\w-]+)\.?(?::\d+)?$/i;

/** Without what is written around it, as in `TCP_MISS/200`, `200 OK`, `200)` and a spreadsheet's `200.0`. */
export const bareStatus = (written: string) =>
  /^(?:[A-Z_]{4,}\/)?(\d{3})(?:\.0|\)| [A-Z][A-Za-z -]+)?$/.exec(written)?.[1] ?? written;

const matches = (pattern: RegExp) => (value: string) => pattern.test(value);
const eitherWay = (read: typeof readDay) => (value: string) =>
  read(value) > 0 || read(value, true) > 0;

/** What a value can look like. The first that fits counts. */
const SHAPES = {
  none: isAbsent,
  // Codes that servers really send, which few sizes and no usual port are.
  status: (value: string) =>
    /^(?:101|20[0-8]|30[0-8]|4[0-2]\d|431|44[49]|451|4[69]\d|5[0-3]\d)$/.test(bareStatus(value)),
  time: eitherWay(readTime),
  // A spreadsheet may have grouped its digits, or given it a decimal.
  number: matches(/^\d+(?:\.0)?$|^[1-9]\d{0,2}(?:[,.'\s]\d{3})+$/),
  day: eitherWay(readDay),
  clock: matches(/^\d\d?:\d\d(?::\d\d)?(?:[.,]\d+)?(?: ?[ap]m)?(?: ?(?:z|utc|[+-][\d:]+))?$/i),
  request: matches(/^[A-Z]{3,9} (?:https?:\/|[\w.-]*)\/(?:\S*|.* HTTP\/[\d.]+)$/),
  method: matches(/^(?:GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)$/i),
  path: matches(/^\/(?!.* ")/),
  address: matches(
    /^(?:(?:(?:::ffff:)?\d+(?:\.\d+){3}|\[?[\da-f]*:[\da-f]*:[\da-f:]*\]?)(?::\d+)?(?:,[ +]?|$))+$/i,
  ),
  host: (value: string) => HOST.test(value.replace(BEFORE_HOST, '')),
  url: matches(/^(?:https?:\/\/|(?:[\w-]+\.)+[a-z]+(?=\/(?![\d.]+$)))\S+$/i),
  query: matches(/^\?|^[\w%.[\]-]+=(?!=)[^\s;]*$/),
  agent: (value: string) =>
    AGENT_SIGN.test(value) ||
    /^(?:curl|wget|python|go-http|kube-probe|\S*health)\S*\/\d/i.test(value),
  /** A program with its version, which may be the server's own. */
  product: matches(/^(?!HTTP\/)[a-z][\w .-]*\/v?\d+\.\d/i),
  word: () => true,
};

export type Shape = keyof typeof SHAPES;

const NAMES = Object.keys(SHAPES) as Shape[];
const LOOKED_AT = 60;

export const shapeOf = (value: string) => NAMES.find((name) => SHAPES[name](value))!;

/** What a field's values look like, taken together. */
export function shapeOfAll(values: readonly string[]): Shape {
  const given = values.filter((value) => !isAbsent(value));
  const step = Math.ceil(given.length / LOOKED_AT);
  const some = given.filter((_value, at) => at % step === 0);
  const shapes = some.map(shapeOf);
  const commonest = mostCommon(shapes) ?? 'none';
  // A request that got no answer has a status of 0. Other numbers make it a size.
  const others = some.filter((value, at) => shapes[at] === 'number' && Number(value) > 0);
  const statuses = shapes.filter((shape) => shape === 'status');
  if (commonest === 'status' && others.length * 20 > statuses.length) return 'number';
  // Scanners send anything in these two.
  if (commonest === 'word' || commonest === 'product')
    return (['request', 'agent'] as const).find((shape) => shapes.includes(shape)) ?? commonest;
  return commonest;
}
