import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { proxyFor } from '../../lib/node/proxy';
import { connectionFailure } from '../../lib/web/failure';

beforeEach(() => {
  for (const name of Object.keys(process.env)) if (/_proxy$/i.test(name)) vi.stubEnv(name, '');
});
afterEach(() => vi.unstubAllEnvs());

test.each([
  ['example.com', 'staging.example.com', true],
  ['.example.com', 'example.com', true],
  ['*.Example.com', 'a.example.com.', true],
  ['example.com', 'notexample.com', false],
  ['a.test, 127.0.0.0/8', '127.3.2.1', true],
  ['10.0.0.0/8', '127.0.0.1', false],
  ['0.1', '127.0.0.1', false],
  ['10.0.0.0/99', '10.0.0.0', false],
  ['::1', '[::1]:81', true],
  ['fd00::/8', '[fd12::1]', true],
  ['a.test:8443', 'a.test:8443', true],
  ['a.test:8443', 'a.test', false],
  ['*', 'a.test', true],
])('NO_PROXY=%s for %s: %s', (list, host, isExempt) => {
  vi.stubEnv('HTTPS_PROXY', 'http://proxy.test:3128');
  vi.stubEnv('NO_PROXY', list);
  expect(!proxyFor(new URL(`https://${host}/`))).toBe(isExempt);
});

test.each([
  ['HTTPS_PROXY', 'proxy.test:3128', 'http://proxy.test:3128/'],
  ['https_proxy', 'proxy.test', 'http://proxy.test:1080/'],
  ['ALL_PROXY', 'https://proxy.test', 'https://proxy.test/'],
  ['HTTP_PROXY', 'proxy.test:1', undefined],
])('%s=%s', (name, value, proxy) => {
  vi.stubEnv(name, value);
  expect(proxyFor(new URL('https://a.test/'))?.href).toBe(proxy);
});

test('a SOCKS proxy is refused with the reason', () => {
  vi.stubEnv('ALL_PROXY', 'socks5://proxy.test');
  expect(() => proxyFor(new URL('https://a.test/'))).toThrow('http or https proxy');
});

test.each([
  ['ENOTFOUND net::ERR_NAME_NOT_RESOLVED NS_ERROR_UNKNOWN_HOST', 'looked up'],
  ['CERT_HAS_EXPIRED net::ERR_CERT_DATE_INVALID', 'expired'],
  ['ERR_TLS_CERT_ALTNAME_INVALID net::ERR_CERT_COMMON_NAME_INVALID', 'another name'],
])('%s name their cause', (codes, cause) => {
  for (const code of codes.split(' ')) expect(connectionFailure(code).message).toContain(cause);
});
