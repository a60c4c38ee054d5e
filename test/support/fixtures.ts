import { afterAll, afterEach, beforeAll, expect, onTestFinished } from 'vitest';
import { html, redirect, reply, startSite } from '../../demo/loopback-site';
import { Extension } from './extension';
import { isMadeUp } from './simulated-report';

export const RULES = 'User-agent: *\nAllow: /shop\nDisallow: /shop/cart\nDisallow: /private\n';
export const BLOCK_ALL = 'User-agent: *\nDisallow: /\n';

const running = new Map();

/** One browser for all the files that a worker runs, reset after each test. It ends with the worker. */
export function useExtension(name = 'chromium') {
  const extension = new Extension(name);
  beforeAll(async () => {
    if (!running.get(name)?.browser.connected) {
      running.set(name, await Extension.start(name));
      await running.get(name).reset();
    }
    Object.assign(extension, running.get(name));
  });
  afterEach(() => extension.reset());
  afterAll(() => void running.set(name, extension));
  return extension;
}

/** A site that lasts for one test. */
export async function serve(robots = RULES, routes = {}) {
  const site = await startSite({
    '/robots.txt': robots,
    '*': (request, response) =>
      (isMadeUp(request.url) ? reply(404) : html('<title>Page</title>'))(request, response),
    ...routes,
  });
  onTestFinished(() => site.close());
  const requestsFor = (path) => site.requests.filter((request) => request.url === path);
  return {
    ...site,
    url: (path) => site.origin + path,
    requestsFor,
    fetches: () => requestsFor('/robots.txt').length,
  };
}

/** A handler that answers only once `release` has been called. */
export function held(handler) {
  let release;
  const released = new Promise((resolve) => {
    release = resolve;
  });
  const route = (request, response) => released.then(() => handler(request, response));
  return Object.assign(route, { release });
}

export const expectBadge = (tab, text) => expect.poll(tab.badge).toBe(text);

/** Without a cookie, it leads to /login. */
export const withCookie = (handler) => (request, response) =>
  (request.headers.cookie ? handler : redirect('/login', 302))(request, response);
