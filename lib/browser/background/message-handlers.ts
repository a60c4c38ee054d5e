import type { WatchKeeper } from '../../audit/watch/keeper';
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
import type { Reporter } from './reporter';
import type { SiteGate } from './site-gate';
import type { TabStates } from './tab-states';
import { paintBadge } from './toolbar';

export function requestHandlers(
  gate: SiteGate,
  tabs: TabStates,
  reporter: Reporter,
  keeper: WatchKeeper,
): Requests {
  async function refresh({ origin, incognito }: SiteRequest) {
    if (!(await gate.access.barrier(origin))) await gate.sites(incognito).refresh(origin);
  }

  return {
    async testUrl({ url, incognito, mayFetch, allCrawlers, tabId = -1 }) {
      const record = await gate.lookUp(url, incognito, mayFetch ? 'fetch' : 'any');
      if (typeof record === 'string') return { status: record, url };
      const { settings } = gate.access;
      const shown = tabs.get(tabId);
      return buildReport({
        ...(shown?.url === url && tabs.pageOf(shown)),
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
      const { untilErased } = gate;
      await gate.lookUpAll(origins, incognito, 'fetch');
      untilErased.throwIfAborted();
      await reporter.update(tabId);
    },

    async keepCheck({ tabId, check }) {
      await tabs.ready;
      if (!tabs.keepCheck(tabId, check)) return false;
      // A finished check also raises or ends the doubt in other tabs that show the page.
      await (check.named ? reporter.updateAll(new URL(check.url).origin) : reporter.update(tabId));
      return true;
    },

    async readFile({ origin, incognito }) {
      const record = await gate.sites(incognito).peek(origin);
      return record?.copy ? bytesToOctets(record.copy.body) : '';
    },

    async readRecord({ origin, incognito }) {
      const record = await gate.lookUp(origin, incognito, 'fetch');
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
      await tabs.ready;
      for (const tabId of tabs.ids()) {
        reporter.forget(tabId);
        paintBadge(tabId, badgeFor({ status: 'pending', url: '' }));
      }
      tabs.forgetAnswers('all');
      const stopping = Promise.all([gate.forget(), announceErase()]);
      await keeper.suspendFor(async () => {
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
}
