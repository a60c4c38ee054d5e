import { browser } from '../api';

/** These tell of the user and of this browser. No crawler sends them. */
const OF_THE_USER = [
  'Accept-Language',
  'DNT',
  'Sec-GPC',
  'Sec-CH-UA',
  'Sec-CH-UA-Mobile',
  'Sec-CH-UA-Platform',
  'Sec-Fetch-Dest',
  'Sec-Fetch-Mode',
  'Sec-Fetch-Site',
  'Sec-Fetch-Storage-Access',
];

/**
 * Sets the User-Agent of our own request that ends in `#mark`, and gives the rule's id. No other
 * request can match, since each mark is used once.
 */
export async function addUserAgentRule(userAgent: string, mark: string): Promise<number> {
  const id = 1 + Math.floor(Math.random() * 2 ** 30);
  await browser.declarativeNetRequest.updateSessionRules({
    addRules: [
      {
        id,
        action: {
          type: 'modifyHeaders',
          requestHeaders: [
            { header: 'User-Agent', operation: 'set', value: userAgent },
            ...OF_THE_USER.map((header) => ({ header, operation: 'remove' as const })),
          ],
        },
        condition: {
          urlFilter: `#${mark}|`,
          initiatorDomains: [location.hostname],
          resourceTypes: ['xmlhttprequest'],
        },
      },
    ],
  });
  return id;
}

export const removeUserAgentRule = (id: number) =>
  browser.declarativeNetRequest.updateSessionRules({ removeRuleIds: [id] });

/** Marks the requests of a popup or a side panel, which may be closed in the middle of one. */
export const CHECK_LABEL = 'robots-lens-check';

/** Removes what was left behind by the requests that have this label. */
export async function removeUserAgentRules(label = 'robots-lens'): Promise<void> {
  const rules = browser.declarativeNetRequest;
  const removeRuleIds = (await rules.getSessionRules())
    .filter(({ condition }) => condition.urlFilter?.startsWith(`#${label}-`))
    .map(({ id }) => id);
  if (removeRuleIds.length > 0) await rules.updateSessionRules({ removeRuleIds });
}
