import { wholeCatalogue } from '../../crawlers';
import { badgeFor } from '../../report/badge';
import { buildReport } from '../../report/build-report';
import { bytesToOctets } from '../../robots/octets';
import { browser, IS_PRIVATE } from '../api';
import type { Requests, SiteRequest } from '../messages/protocol';
import { announceErase } from '../messages/server';
import { deleteAllDatabases } from '../storage/database';
import { setLogin } from '../storage/login-choices';
import { setAuditing } from '../storage/running-audits';
import { updateSettings } from '../storage/stored-settings';
import { addWatches, removeWatch } from '../storage/watch-list';
import { writeState } from '../storage/watch-states';
import { removeUserAgentRules } from '../web/user-agent-rule';
import { forgetTab, updateTab, updateTabsOn } from './reporter';
import {
  forgetSites,
  lookUpSite,
  lookUpSites,
  siteAccess,
  storeFor,
  untilErased,
} from './site-gate';
import { forgetAnswers, keepTabCheck, knownTabs, pageInTab, tabOf, whenAwake } from './tab-states';
import { paintBadge } from './toolbar';
import { watchKeeper } from './watching';

async function refresh({ origin, incognito }: SiteRequest) {
  if (!(await siteAccess.barrier(origin))) await storeFor(incognito).refresh(origin);
}

export const requestHandlers: Requests = {
  async testUrl({ url, incognito, mayFetch, allCrawlers, tabId = -1 }) {
    const record = await lookUpSite(url, incognito, mayFetch ? 'fetch' : 'any');
    if (typeof record === 'string') return { status: record, url };
    const { settings } = siteAccess;
    const shown = tabOf(tabId);
    return buildReport({
      ...(shown?.url === url && pageInTab(shown)),
      url,
      record,
      settings,
      now: Date.now(),
      alsoFor: allCrawlers ? wholeCatalogue().filter(({ isMajor }) => isMajor) : [],
    });
  },

  refresh,

  async setLogin({ origin, incognito, isOn }) {
    await setLogin(origin, incognito, isOn);
    await refresh({ origin, incognito });
  },

  async checkOrigins({ origins, incognito, tabId }) {
    const erasing = untilErased();
    await lookUpSites(origins, incognito, 'fetch');
    erasing.throwIfAborted();
    await updateTab(tabId);
  },

  async keepCheck({ tabId, check }) {
    await whenAwake;
    if (!keepTabCheck(tabId, check)) return false;
    // A finished check also raises or ends the doubt in other tabs that show the page.
    await (check.named ? updateTabsOn(new URL(check.url).origin) : updateTab(tabId));
    return true;
  },

  async readFile({ origin, incognito }) {
    const record = await storeFor(incognito).peek(origin);
    return record?.copy ? bytesToOctets(record.copy.body) : '';
  },

  async readRecord({ origin, incognito }) {
    const record = await lookUpSite(origin, incognito, 'fetch');
    if (typeof record === 'string') return record;
    return { ...record, copy: record.copy && { ...record.copy, body: new Uint8Array() } };
  },

  setPrimaryCrawler: (primaryCrawler) => updateSettings(() => ({ primaryCrawler })),

  setAuditing: ({ origin, isOn }) => setAuditing(origin, isOn),

  async setWatch({ origin, every }) {
    if (every) return addWatches([{ origin, every }]);
    await removeWatch(origin);
    await writeState(origin);
  },

  async eraseAll() {
    // Chromium gives private windows a worker of their own, which cannot reach the real stores.
    if (IS_PRIVATE)
      throw new Error('Nothing was erased. Open Settings in a normal window to erase your data.');
    // Forgetting the tabs first keeps them from filling the cache again at once.
    await whenAwake;
    for (const tabId of knownTabs()) {
      forgetTab(tabId);
      paintBadge(tabId, badgeFor({ status: 'pending', url: '' }));
    }
    forgetAnswers('all');
    const stopping = Promise.all([forgetSites(), announceErase()]);
    await watchKeeper.suspendFor(async () => {
      await stopping;
      await Promise.all([
        deleteAllDatabases(),
        browser.storage.local.clear(),
        browser.storage.session.clear(),
        removeUserAgentRules(),
      ]);
    });
  },
};
