import browser from 'webextension-polyfill';
import { CATALOGUE } from '../crawlers';
import type { Requests } from '../messages/protocol';
import { badgeFor } from '../report/badge';
import { buildReport } from '../report/report';
import { bytesToOctets } from '../robots/octets';
import { deleteAllDatabases } from '../storage/database';
import type { Checker } from './checker';
import { paintBadge } from './paint-badge';
import type { Reporter } from './reporter';
import type { TabStates } from './tab-states';

export function requestHandlers(checker: Checker, tabs: TabStates, reporter: Reporter): Requests {
  return {
    async testUrl({ url, incognito, mayFetch, allCrawlers }) {
      const record = await checker.lookUp(url, incognito, mayFetch ? 'fetch' : 'any');
      if (typeof record === 'string') return { status: record, url };
      const settings = await checker.settings;
      return buildReport({ url, record, settings, alsoFor: allCrawlers ? CATALOGUE : [] });
    },

    async refresh({ origin, incognito }) {
      if (!(await checker.refusal(origin))) await checker.sites(incognito).refresh(origin);
    },

    async readFile({ origin, incognito }) {
      const record = await checker.sites(incognito).peek(origin);
      return record?.copy ? bytesToOctets(record.copy.body) : '';
    },

    async eraseAll() {
      // Forgetting the tabs first keeps them from filling the cache again at once.
      await tabs.ready;
      for (const [tabId, { url }] of tabs.entries()) {
        reporter.forget(tabId);
        paintBadge(tabId, badgeFor({ status: 'pending', url }));
      }
      checker.sites(false).forget();
      checker.sites(true).forget();
      await Promise.all([
        deleteAllDatabases(),
        browser.storage.local.clear(),
        browser.storage.session.clear(),
      ]);
    },
  };
}
