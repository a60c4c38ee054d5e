import type { Runtime } from 'webextension-polyfill';
import { errorMessage } from '../../text/format';
import { browser } from '../api';
import type { Reply, Requests } from './protocol';

/** A script that we inject into a site shares our id, but not our address. */
export function isOwnPage(sender: Runtime.MessageSender | undefined): boolean {
  return sender?.id === browser.runtime.id && !!sender.url?.startsWith(browser.runtime.getURL(''));
}

export function serveRequests(handlers: Requests): void {
  // Answering through `respond` works in every version; a returned promise does not.
  const listener = (
    message: unknown,
    sender: Runtime.MessageSender,
    respond: (reply: Reply) => void,
  ) => {
    const { name, request } = (message ?? {}) as { name: keyof Requests; request: never };
    if (!isOwnPage(sender) || !Object.hasOwn(handlers, name)) return undefined;
    handlers[name](request).then(
      (value) => respond({ value: value ?? null }),
      (error) => respond({ error: errorMessage(error) }),
    );
    return true;
  };
  browser.runtime.onMessage.addListener(listener as Runtime.OnMessageListenerCallback);
}

const ERASING = 'erasing';

/** Settles once every open page has stopped its work. */
export const announceErase = () => browser.runtime.sendMessage(ERASING).catch(() => {});

/** `stop` must end, before it returns, all that could request or store anything. */
export function onErase(stop: () => void): void {
  browser.runtime.onMessage.addListener((message: unknown, sender: Runtime.MessageSender) => {
    if (message === ERASING && isOwnPage(sender)) stop();
    return undefined;
  });
}
