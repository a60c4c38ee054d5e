import { browser } from '../api';
import { isOwnPage } from './server';

const ERASING = 'erasing';

/** Settles once every open page has stopped its work. */
export const announceErase = () => browser.runtime.sendMessage(ERASING).catch(() => {});

/** `stop` must end, before it returns, all that could request or store anything. */
export function onErase(stop: () => void): void {
  browser.runtime.onMessage.addListener(
    (message: unknown, sender: Parameters<typeof isOwnPage>[0]) => {
      if (message === ERASING && isOwnPage(sender)) stop();
      return undefined;
    },
  );
}
