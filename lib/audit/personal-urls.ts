import { originIn } from '../text/web-url';
import { endsSession } from '../web/walls';

/** A mail or IP address, a parameter, or what is too long or too mixed to be a word. */
const PERSONAL = /[@;=]|%40|\(\w\(|\d+(?:\.\d+){3}|:.*:|(?=\w*\d)\w{10}|\w{21}|(?:\w*\d\w*-){3}/;

/** A crawler may request an address that was meant for one visitor. */
export const withoutPersonal = (name: string) =>
  name.slice(0, 200).replace(/[^/ ]+/g, (part) => (PERSONAL.test(part) ? '…' : part));

/** A query or an e-mail address may hold a key or a name, though the page answers anyone. */
export const mayBePersonal = (url: string) => /\?|[^/](?:@|%40)/.test(url);

/** A log holds visitors' own links, and asking for one again may unsubscribe them. */
export const mayRepeatFromLog = (url: string) =>
  !mayBePersonal(url) && !endsSession(url) && !PERSONAL.test(url.slice(originIn(url).length));

export const NOT_REPEATED =
  "A log's URLs with a query, an e-mail address or a token are not fetched, since they may be a visitor's own.";
