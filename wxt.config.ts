import { join } from 'node:path';
import type { Rolldown } from 'vite';
import { defineConfig } from 'wxt';
import { thirdPartyNotices } from './scripts/notices';

const icons = Object.fromEntries([16, 32, 48, 128].map((size) => [size, `icons/${size}.png`]));

export default defineConfig({
  manifestVersion: 3,
  imports: false,
  vite: () => ({ build: { modulePreload: { polyfill: false } }, worker: { format: 'es' } }),
  zip: { excludeSources: ['dist/**', 'docs/images/**', 'test/**', '*.tgz'] },
  hooks: {
    'vite:build:extendConfig': (entrypoints, { build = {} }) => {
      const builds = (wanted: string) => entrypoints.some(({ type }) => type === wanted);
      // Slower than the default, but smaller, and each waking loads this script.
      if (builds('background') && build.minify !== false)
        Object.assign(build, {
          minify: 'terser',
          terserOptions: { ecma: 2020, compress: { passes: 3 } },
        });
      // Each further file would delay the popup's verdict.
      if (builds('popup'))
        (build.rollupOptions!.output as Rolldown.OutputOptions).codeSplitting = {
          groups: [{ name: 'report', test: /report-view\.tsx/ }],
        };
    },
    'build:publicAssets': (wxt, files) => {
      files.push(
        { relativeDest: 'THIRD-PARTY-NOTICES.txt', contents: thirdPartyNotices() },
        { relativeDest: 'LICENSE.txt', absoluteSrc: join(wxt.config.root, 'LICENSE') },
        { relativeDest: 'PRIVACY.txt', absoluteSrc: join(wxt.config.root, 'docs/privacy.md') },
      );
    },
  },
  manifest: ({ browser }) => ({
    name: 'Robots Lens',
    description:
      "May this crawler fetch this page, and why? Google's robots.txt verdict at a glance, with its reason.",
    icons,
    // Firefox would otherwise hide the badge in its extensions menu.
    action: { default_icon: icons, ...(browser === 'firefox' && { default_area: 'navbar' }) },
    // docs/privacy.md gives the reason for each.
    optional_permissions: ['notifications'],
    permissions: [
      'alarms',
      'contextMenus',
      'declarativeNetRequestWithHostAccess',
      'scripting',
      'storage',
      'unlimitedStorage',
      'webNavigation',
      'webRequest',
    ],
    host_permissions: ['http://*/*', 'https://*/*'],
    commands: {
      _execute_action: { suggested_key: { default: 'Alt+Shift+L' } },
      [browser === 'firefox' ? '_execute_sidebar_action' : 'open-side-panel']: {
        suggested_key: { default: 'Alt+Shift+K' },
        description: 'Open the side panel',
      },
    },
    // Firefox's default policy would upgrade http:// requests and so fetch the wrong file.
    content_security_policy: { extension_pages: "script-src 'self'; object-src 'none'" },
    ...(browser === 'firefox'
      ? {
          browser_specific_settings: {
            gecko: {
              id: '{6d1f4c0e-5b7a-4e53-9a0c-7c2f1e8b93d4}',
              strict_min_version: '142.0',
              data_collection_permissions: { required: ['none'] },
            },
          },
        }
      : // Firefox would take `split` to mean "not allowed".
        { incognito: 'split', minimum_chrome_version: '123' }),
  }),
});
