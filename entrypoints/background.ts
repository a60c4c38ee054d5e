import browser from 'webextension-polyfill';
import { defineBackground } from 'wxt/utils/define-background';
import { Checker } from '../lib/background/checker';
import { Navigation } from '../lib/background/navigation';
import { Reporter } from '../lib/background/reporter';
import { requestHandlers } from '../lib/background/requests';
import { TabStates } from '../lib/background/tab-states';
import { serveRequests, serveWatchers } from '../lib/messages/server';

// Every listener is added before the first await, or it would miss the event that woke the worker.
export default defineBackground(() => {
  const tabs = new TabStates();
  const checker = new Checker((origin) => void reporter.updateAll(origin));
  const reporter: Reporter = new Reporter(tabs, checker);
  const navigation = new Navigation(tabs, reporter);

  navigation.listen();
  serveRequests(requestHandlers(checker, tabs, reporter));
  serveWatchers((tabId, watcher) => {
    void navigation.catchUp(tabId, { asked: true });
    return reporter.watch(tabId, watcher);
  });
  browser.windows?.onRemoved.addListener(async () => {
    const windows = await browser.windows.getAll();
    if (!windows.some((window) => window.incognito)) checker.sites(true).forget();
  });
  void browser.action.setBadgeTextColor({ color: '#ffffff' });
});
