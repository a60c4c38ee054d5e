const GOOGLE = 'https://developers.google.com/';
const INDEXING = `${GOOGLE}search/docs/crawling-indexing/`;

/** By a finding's id, so that stored findings have one too. The first that matches counts. */
const SOURCES: [ids: RegExp, name: string, url: string][] = [
  [
    /^(?:hidden-noindex|crawler-noindex|not-indexable|(?:target|listed)-noindex|home-not-indexable)$/,
    'Google on noindex',
    `${INDEXING}block-indexing`,
  ],
  [
    /^(?:noindex-(?:removed|added)|robots-tag-changed|canonical-(?:changed|added)|empty-html|blocked-resource)$/,
    'Google on JavaScript',
    `${INDEXING}javascript/javascript-seo-basics`,
  ],
  [
    /^(?:doubtful-noindex|robots-property|meta-header-conflict|other-tags)$/,
    'Google on robots tags',
    `${INDEXING}robots-meta-tag`,
  ],
  [
    /hreflang|^(?:blocked-alternate|no-return-link|language-redirect)$/,
    'Google on hreflang',
    `${GOOGLE}search/docs/specialty/international/localized-versions`,
  ],
  [/canonical/, 'Google on canonicals', `${INDEXING}consolidate-duplicate-urls`],
  [/redirect|^form-astray$|^listed-dead-end$/, 'Google on redirects', `${INDEXING}301-redirects`],
  [
    /^(?:error-status|other-status|(?:target|listed)-broken|no-answer|only-in-tab|needs-login)$/,
    'Google on status codes',
    `${GOOGLE}crawling/docs/troubleshooting/http-status-codes`,
  ],
  [
    /^(?:user-agent-refused|bot-challenge)$/,
    'Google on verifying crawlers',
    `${INDEXING}verifying-googlebot`,
  ],
  [
    /^(?:other-content|crawler-fares-better|visitors-differ)$/,
    'Google on cloaking',
    `${GOOGLE}search/docs/essentials/spam-policies#cloaking`,
  ],
  [/^html-too-large$/, 'Google on Googlebot', `${INDEXING}googlebot`],
  [/^unreadable-signal$/, "the IETF's drafts", 'https://github.com/ietf-wg-aipref/drafts'],
  [/^invalid-license$/, 'the RSL standard', 'https://rslstandard.org/guide/robots-txt'],
  [/^retired-name$/, 'the ai.robots.txt list', 'https://github.com/ai-robots-txt/ai.robots.txt'],
  [
    /^(?:missing-colon|missing-line-break|misspelt-field|unreadable-field|joined-groups)$/,
    "Google's parser",
    'https://github.com/google/robotstxt',
  ],
  [
    /^(?:empty-agent|rule-(?:on|before)-.*|no-break-space|stray-text|hash-in-pattern|needless-escape|not-requested)$/,
    'RFC 9309',
    'https://www.rfc-editor.org/rfc/rfc9309',
  ],
  [
    /robots-txt|pattern|-rules?\b|-field$|^(?:html-page|utf-16|too-large|not-utf-8|content-type|site-blocked|misnamed-crawler|dollar-inside|invalid-delay|(?:relative|invalid)-sitemap|behind-login)$/,
    'Google on robots.txt',
    `${GOOGLE}crawling/docs/robots-txt/robots-txt-spec`,
  ],
  [
    /sitemap|xml|url$|-character$|-tag$|-entries$|^(?:missing-loc|blocked-media|undeclared-prefix|outside-folder|other-host|nested-index|wrong-namespace|bytes-after-gzip|invalid-(?:lastmod|hint))$/,
    'the Sitemaps protocol',
    'https://www.sitemaps.org/protocol.html',
  ],
];

/** The operator's page or the standard behind a finding. */
export function sourceOfFinding(id: string): { name: string; url: string } | undefined {
  const [, name, url] = SOURCES.find(([ids]) => ids.test(id)) ?? [];
  return name && url ? { name, url } : undefined;
}
