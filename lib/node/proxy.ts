import { BlockList, isIP } from 'node:net';
import { RequestFailure } from '../web/failure';

const CURL_DEFAULT_PORT = 1080;

const variable = (name: string) => process.env[name] || process.env[name.toUpperCase()] || '';

/** By the proxy variables, as curl reads them. */
export function proxyFor(url: URL): URL | undefined {
  const address = variable(`${url.protocol.slice(0, -1)}_proxy`) || variable('all_proxy');
  if (!address || isExempt(url, variable('no_proxy'))) return undefined;
  const whole = address.includes('://')
    ? address
    : `http://${/:\d+\/?$/.test(address) ? address : `${address}:${CURL_DEFAULT_PORT}`}`;
  if (!/^https?:/i.test(whole) || !URL.canParse(whole))
    throw new RequestFailure('network', 'The proxy variable must name an http or https proxy.');
  return new URL(whole);
}

export const bareHost = (host: string) => host.replace(/^\[|\]$|\.$/g, '');

function isExempt(url: URL, list: string): boolean {
  const host = bareHost(url.hostname);
  const port = url.port || (url.protocol === 'https:' ? '443' : '80');
  return list
    .toLowerCase()
    .split(/[\s,]+/)
    .some((entry) => {
      if (entry === '*') return true;
      const [, name = entry, onlyPort = port] = /^(\[.*\]|[^:]*):(\d+)$/.exec(entry) ?? [];
      if (name === '' || onlyPort !== port) return false;
      return isIP(host)
        ? isInRange(host, name)
        : `.${host}`.endsWith(`.${bareHost(name).replace(/^\*?\./, '')}`);
    });
}

function isInRange(address: string, range: string): boolean {
  const [start = '', bits] = range.split('/').map(bareHost);
  const [family, allBits] =
    isIP(address) === 6 ? (['ipv6', 128] as const) : (['ipv4', 32] as const);
  const prefix = Number(bits ?? allBits);
  if (isIP(start) !== isIP(address) || !(prefix >= 0 && prefix <= allBits)) return false;
  const list = new BlockList();
  list.addSubnet(start, Math.trunc(prefix), family);
  return list.check(address, family);
}
