import { defineBackground } from 'wxt/utils/define-background';
import type { WatchKeeper } from '../lib/audit/watch/keeper';
import { browser, IS_PRIVATE, OPEN_SIDE_PANEL, openSidePanel } from '../lib/browser/api';
import { Auditor } from '../lib/browser/background/auditor';
import { offerLinkCheck } from '../lib/browser/background/link-menu';
import { requestHandlers } from '../lib/browser/background/message-handlers';
import { Navigation } from '../lib/browser/background/navigation';
import { PageReader, registerTagObserver } from '../lib/browser/background/page-reader';
import { Reporter } from '../lib/browser/background/reporter';
import { SiteGate } from '../lib/browser/background/site-gate';
import { TabStates } from '../lib/browser/background/tab-states';
import { markUnreadAlerts } from '../lib/browser/background/toolbar';
import { createWatchKeeper, scheduleWatching } from '../lib/browser/background/watching';
import { serveFollowers, serveRequests } from '../lib/browser/messages/server';
import { openAudits } from '../lib/browser/storage/audit-store';
import { CHECK_LABEL, removeUserAgentRules } from '../lib/browser/web/user-agent-rule';

// Every listener is added before the first await, or it would miss the event that woke the worker.
export default defineBackground(() => {
  const gate = new SiteGate({
    onFetched(record, incognito) {
      void reporter.updateAll(record.origin);
      if (!incognito) void keeper.take(record);
    },
    onRulesChanged() {
      void registerObserver();
      void navigation.catchUpKnown();
    },
  });
  const registerObserver = () =>
    gate.access.ready.then(() => registerTagObserver(gate.access.settings));
  const tabs = new TabStates(gate.access.ready);
  const auditor = new Auditor((origin) => void reporter.updateAll(origin));
  const reporter: Reporter = new Reporter(tabs, gate, auditor);
  const keeper: WatchKeeper = createWatchKeeper(gate, tabs);
  const reader = new PageReader(tabs, gate, reporter);
  const navigation: Navigation = new Navigation(tabs, gate, reporter, reader);

  browser.runtime.onInstalled.addListener(registerObserver);
  browser.runtime.onStartup.addListener(registerObserver);
  if (!IS_PRIVATE) {
    scheduleWatching(keeper);
    browser.runtime.onInstalled.addListener(({ reason }) => {
      if (reason === 'install') void browser.tabs.create({ url: '/welcome.html' });
      // The logins that a release left in its rows must not stay until the next audit.
      else void openAudits();
    });
  }
  markUnreadAlerts();
  offerLinkCheck();
  reader.listen();
  navigation.listen();
  serveRequests(requestHandlers(gate, tabs, reporter, keeper));
  serveFollowers((tabId, follower) => {
    void navigation.catchUp(tabId, true);
    const stop = reporter.follow(tabId, follower);
    return () => {
      stop();
      if (!reporter.isFollowed) void removeUserAgentRules(CHECK_LABEL);
    };
  });
  browser.commands.onCommand.addListener((command, tab) => {
    if (command === OPEN_SIDE_PANEL) void openSidePanel(tab?.windowId);
  });
  browser.windows?.onRemoved.addListener(async () => {
    if ((await browser.windows.getAll()).some(({ incognito }) => incognito)) return;
    await Promise.all([gate.forgetPrivate(), tabs.ready]);
    tabs.forgetAnswers('private');
  });
  void browser.action.setBadgeTextColor({ color: '#ffffff' });
});
