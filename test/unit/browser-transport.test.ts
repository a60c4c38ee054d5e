import { expect, onTestFinished, test, vi } from 'vitest';

/** Calls reach it in order, a task late. A request takes another way, and is answered at once. */
function busyBrowser(answer) {
  const later = (action) => new Promise((resolve) => setTimeout(() => resolve(action())));
  const event = (listeners = new Set()) => ({
    addListener: (listener) => void later(() => listeners.add(listener)),
    removeListener: (listener) => void later(() => listeners.delete(listener)),
    emit(details) {
      for (const listener of listeners) listener(details);
    },
  });
  const webRequest = {
    onBeforeRedirect: event(),
    onHeadersReceived: event(),
    onErrorOccurred: event(),
  };
  vi.stubGlobal('chrome', { webRequest, runtime: { getPlatformInfo: () => later(() => ({})) } });
  vi.stubGlobal('fetch', async (url) => answer(url, webRequest));
  onTestFinished(() => vi.unstubAllGlobals());
}

/** Two at once, and then one that finds the listeners gone. */
async function requestThrice(answer) {
  busyBrowser(answer);
  vi.resetModules();
  const { tracer } = await import('../../lib/browser/web/tracer');
  const { createBrowserTransport } = await import('../../lib/browser/web/browser-transport');
  const outgoing = { url: 'http://a.test/', headers: {}, signal: new AbortController().signal };
  const request = () => createBrowserTransport(tracer, false)(outgoing).catch((error) => error);
  return [...(await Promise.all([request(), request()])), await request()];
}

test('a busy browser still tells where a redirect leads', async () => {
  const answers = await requestThrice((url, { onBeforeRedirect }) => {
    onBeforeRedirect.emit({ url, statusCode: 301, redirectUrl: 'http://b.test/' });
    return Response.error();
  });
  const redirect = { status: 301, headers: [{ name: 'Location', value: 'http://b.test/' }] };
  expect(answers).toMatchObject(Array(3).fill(redirect));
});

test('a busy browser still tells why a request failed', async () => {
  const failures = await requestThrice((url, { onErrorOccurred }) => {
    onErrorOccurred.emit({ url, error: 'net::ERR_CONNECTION_REFUSED' });
    throw new TypeError('Failed to fetch');
  });
  expect(failures.map(({ message }) => message)).toEqual(
    Array(3).fill('The site could not be reached: the connection was refused.'),
  );
});

test('a redirect whose events were dropped is asked for once more', async () => {
  let requests = 0;
  const answers = await requestThrice((url, { onBeforeRedirect }) => {
    if (++requests > 1)
      onBeforeRedirect.emit({ url, statusCode: 301, redirectUrl: 'http://b.test/' });
    return Response.error();
  });
  expect([answers.map(({ status }) => status), requests]).toEqual([[301, 301, 301], 4]);
});
