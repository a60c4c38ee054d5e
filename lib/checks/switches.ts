import type { CheckId } from './finding';

type Switches = Partial<Record<CheckId | 'address', string>>;

/** By what a home page's generator or files show: where that software has the switch behind a problem. */
const SWITCHES: Record<string, { marks: RegExp } & Switches> = {
  WordPress: {
    marks: /^WordPress|\/wp-(?:content|includes)\//m,
    address:
      '“WordPress Address” and “Site Address” under Settings → General, or WP_HOME and WP_SITEURL in wp-config.php',
    'site-noindex':
      'untick “Discourage search engines from indexing this site” under Settings → Reading',
    'site-walled': 'look for a password or “coming soon” plugin',
  },
  Shopify: {
    marks: /cdn\.shopify\.com|\/cdn\/shop\//,
    'site-walled': 'the password is under Online Store → Preferences',
  },
  Hugo: {
    marks: /^Hugo /m,
    address: 'baseURL in the configuration, or --baseURL in the build command',
    'site-noindex': 'build with --environment production, without which many themes say noindex',
  },
  Jekyll: { marks: /^Jekyll /m, address: 'url and baseurl in _config.yml' },
  MkDocs: { marks: /^mkdocs-|\bsearch\/main\.js$/m, address: 'site_url in mkdocs.yml' },
  Docusaurus: {
    marks: /^Docusaurus /m,
    address: 'url and baseUrl in docusaurus.config.js',
    'site-noindex': 'set noIndex to false in docusaurus.config.js',
    'canonical-circle': 'set trailingSlash in docusaurus.config.js to match the server',
  },
  Gatsby: { marks: /^Gatsby /m, address: 'siteUrl in gatsby-config.js' },
  Astro: {
    marks: /^Astro /m,
    address: 'site in astro.config.mjs',
    'canonical-circle': 'set trailingSlash in astro.config.mjs to match the server',
  },
  'Next.js': {
    marks: /\/_next\/static\//,
    address: 'metadataBase in the root layout, and whatever app/sitemap uses',
    'site-noindex': "look at robots in the root layout's metadata",
    'canonical-to-home':
      "every page inherits a canonical that is set in the root layout's metadata",
    'canonical-circle': 'set trailingSlash in next.config.js to match the server',
  },
};

/** What a wrong or missing base address brings about. */
const OF_ADDRESS: CheckId[] = [
  'names-other-origin',
  'invalid-url',
  'relative-url',
  'relative-canonical',
];

export const softwareIn = (marks: string) =>
  Object.keys(SWITCHES).find((name) => SWITCHES[name]!.marks.test(marks));

/** A sentence for a problem's fix. */
export function switchFor(id: CheckId, software = ''): string | undefined {
  const switches = SWITCHES[software];
  const words = OF_ADDRESS.includes(id)
    ? switches?.address && `the base address is ${switches.address}`
    : switches?.[id];
  return words && `In ${software}, ${words}.`;
}
