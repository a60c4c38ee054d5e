import { bytes } from './robots';

/** What a transport gives, from the few parts that a test cares about. */
export function incoming({ status = 200, headers = {}, body = '' }) {
  const lines = Object.entries(headers).map(([name, value]) => ({ name, value }));
  return {
    status,
    headers: lines,
    joined: false,
    body: [typeof body === 'string' ? bytes(body) : body],
    close() {},
  };
}
