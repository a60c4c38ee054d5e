import { browser } from '../api';

/**
 * Runs `request` while a rule sets the User-Agent of our own requests that end in `#mark`. Neither
 * a tab's requests nor the background's can match, since each mark is used once.
 */
export async function withUserAgent<T>(
  userAgent: string,
  mark: string,
  request: () => Promise<T>,
): Promise<T> {
  const rules = browser.declarativeNetRequest;
  const id = 1 + Math.floor(Math.random() * 2 ** 30);
  await rules.updateSessionRules({
    addRules: [
      {
        id,
        action: {
          type: 'modifyHeaders',
          requestHeaders: [{ header: 'User-Agent', operation: 'set', value: userAgent }],
        },
        condition: {
          urlFilter: `#${mark}|`,
          initiatorDomains: [location.hostname],
          resourceTypes: ['xmlhttprequest'],
        },
      },
    ],
  });
  try {
    return await request();
  } finally {
    await rules.updateSessionRules({ removeRuleIds: [id] });
  }
}

/** For what a view leaves behind when it is closed in the middle of a request. */
export async function removeUserAgentRules(): Promise<void> {
  const rules = browser.declarativeNetRequest;
  const removeRuleIds = (await rules.getSessionRules()).map(({ id }) => id);
  if (removeRuleIds.length > 0) await rules.updateSessionRules({ removeRuleIds });
}
