import { defineBackground } from 'wxt/utils/define-background';
import {
  browser,
  IS_PRIVATE,
  OPEN_SIDE_PANEL,
  onBrowserStart,
  openSidePanel,
} from '../lib/browser/api';
import { offerLinkCheck } from '../lib/browser/background/link-menu';
import { requestHandlers } from '../lib/browser/background/message-handlers';
import { catchUp, catchUpKnown, listenToNavigation } from '../lib/browser/background/navigation';
import { listenToTags, registerTagObserver } from '../lib/browser/background/page-reader';
import { followers, updateTabsOn } from '../lib/browser/background/reporter';
import { gateListeners, storeFor } from '../lib/browser/background/site-gate';
import { forgetAnswers, whenAwake } from '../lib/browser/background/tab-states';
import { markUnreadAlerts } from '../lib/browser/background/toolbar';
import { scheduleWatching, watchKeeper } from '../lib/browser/background/watching';
import { isOwnPage, serveRequests } from '../lib/browser/messages/server';
import { openAudits } from '../lib/browser/storage/audit-store';
import { forgetPrivateLogins } from '../lib/browser/storage/login-choices';
import { auditsItem } from '../lib/browser/storage/running-audits';
import { CHECK_LABEL, removeUserAgentRules } from '../lib/browser/web/user-agent-rule';

// Every listener is added before the first await, or it would miss the event that woke the worker.
export default defineBackground(() => {
  gateListeners.fetched = (record, incognito) => {
    void updateTabsOn(record.origin);
    if (!incognito) void watchKeeper.take(record);
  };
  gateListeners.rulesChanged = () => {
    void registerTagObserver();
    void catchUpKnown();
  };
  auditsItem.onChange(({ running }) => Object.keys(running).forEach(updateTabsOn));
  onBrowserStart(registerTagObserver);
  if (!IS_PRIVATE) {
    scheduleWatching();
    browser.runtime.onInstalled.addListener(({ reason }) => {
      if (reason === 'install') void browser.tabs.create({ url: '/welcome.html' });
      // The logins that a release left in its rows must not stay until the next audit.
      else void openAudits();
    });
  }
  markUnreadAlerts();
  offerLinkCheck();
  listenToTags();
  listenToNavigation();
  serveRequests(requestHandlers);
  browser.runtime.onConnect.addListener((port) => {
    if (!isOwnPage(port.sender)) return port.disconnect();
    const tabId = Number(port.name);
    void catchUp(tabId, true);
    followers.set(port, tabId);
    port.onDisconnect.addListener(() => {
      followers.delete(port);
      if (followers.size === 0) void removeUserAgentRules(CHECK_LABEL);
    });
  });
  browser.commands.onCommand.addListener((command, tab) => {
    if (command === OPEN_SIDE_PANEL) void openSidePanel(tab?.windowId);
  });
  browser.windows?.onRemoved.addListener(async () => {
    if ((await browser.windows.getAll()).some(({ incognito }) => incognito)) return;
    await Promise.all([storeFor(true).forget().then(forgetPrivateLogins), whenAwake]);
    forgetAnswers('private');
  });
  void browser.action.setBadgeTextColor({ color: '#ffffff' });
});
