import { buildFolder, launchBrowser } from '../../scripts/launch';
import { pressMore } from './page';
import { until } from './until';

const FIREFOX_ID = '{6d1f4c0e-5b7a-4e53-9a0c-7c2f1e8b93d4}';
const FIREFOX_UUID = '0b9e3f52-7c41-4d8a-b6f0-3a5d2c9e7f11';

/** Both keep the browser on loopback. */
const LAUNCH_OPTIONS = {
  chromium: {
    args: [
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      // Two hidden pages of the address bar would cost each start a second.
      '--disable-features=WebUIOmniboxPopup,WebUIOmniboxAimPopup,WebUIOmniboxFullPopup',
      '--window-size=1280,900',
      '--screen-info={1600x1200}',
    ],
  },
  firefox: {
    extraPrefsFirefox: {
      'extensions.webextensions.uuids': JSON.stringify({ [FIREFOX_ID]: FIREFOX_UUID }),
      'extensions.webextOptionalPermissionPrompts': false,
      'network.dns.forceResolve': '127.0.0.1',
    },
  },
};

/**
 * Spares a quarter of a browser's work, in what neither a page nor an extension meets. The release
 * tests, the benchmark and the screenshots go without.
 */
const LEAN_OPTIONS = {
  chromium: {
    args: [
      '--disable-gpu',
      '--disable-gpu-compositing',
      '--disable-software-rasterizer',
      '--disable-smooth-scrolling',
      '--force-prefers-reduced-motion',
      '--animation-duration-scale=0',
    ],
    // Tests read their requests at the server, so the driver need not hear of them.
    networkEnabled: false,
    issuesEnabled: false,
  },
  firefox: {
    networkEnabled: false,
    extraPrefsFirefox: {
      // One lasting process for web pages, instead of a new one for each tab.
      'dom.ipc.processCount': 1,
      'dom.ipc.keepProcessesAlive.web': 1,
      'dom.ipc.processPrelaunch.enabled': false,
      'browser.chrome.site_icons': false,
      'browser.ml.enable': false,
      'browser.newtab.preload': false,
      'browser.sessionstore.max_tabs_undo': 0,
      'browser.tabs.hoverPreview.enabled': false,
      'browser.tabs.remote.warmup.enabled': false,
      'places.history.enabled': false,
      'ui.prefersReducedMotion': 1,
    },
  },
};

export function launchOnLoopback(name, options = {}) {
  const all = [
    LAUNCH_OPTIONS[name],
    process.env.ROBOTS_LENS_LEAN ? LEAN_OPTIONS[name] : {},
    options,
  ];
  return launchBrowser(name, {
    ...Object.assign({}, ...all),
    args: all.flatMap(({ args = [] }) => args),
    extraPrefsFirefox: Object.assign({}, ...all.map((each) => each.extraPrefsFirefox)),
  });
}

/** The built extension in a real browser. */
export class Extension {
  static async start(name = 'chromium', options = {}) {
    return Extension.install(name, await launchOnLoopback(name, options));
  }

  static async install(name, browser, folder = buildFolder(name), options = {}) {
    const id = await browser.installExtension(folder);
    return new Extension(name, browser, id).connect(options);
  }

  constructor(name, browser, id) {
    this.name = name;
    this.browser = browser;
    this.id = id;
    this.base = name === 'firefox' ? `moz-extension://${FIREFOX_UUID}` : `chrome-extension://${id}`;
  }

  /** Extension APIs are called from a page of the extension, so that the worker may stay stopped. */
  async connect({ opensWelcome = true } = {}) {
    this.control = await this.openPage('options.html');
    // A first-run page that opened later would take the focus, and pass for a test's own tab.
    if (opensWelcome) await until(() => this.welcomeTabs());
    return this;
  }

  /** Pages opened before this are read after their load, without their served tags. */
  observerRegistered() {
    return until(() =>
      this.call(async () => {
        const [observer] = await chrome.scripting.getRegisteredContentScripts();
        return observer && !observer.excludeMatches?.length;
      }),
    );
  }

  call(action, ...args) {
    return this.control.evaluate(action, ...args);
  }

  ask(name, request) {
    return this.call((message) => chrome.runtime.sendMessage(message), { name, request });
  }

  setSettings(settings) {
    return this.call(
      (fields) => chrome.storage.local.set({ settings: { version: 1, ...fields } }),
      settings,
    );
  }

  async openPage(path) {
    const page = await this.browser.newPage();
    const url = `${this.base}/${path}`;
    // Firefox loads an extension's page without ever reporting that it did.
    if (this.name === 'firefox') page.goto(url).catch(() => {});
    else await page.goto(url);
    await until(() =>
      page.evaluate((href) => location.href === href && document.readyState === 'complete', url),
    );
    return page;
  }

  tabIds() {
    return this.call(async () => (await chrome.tabs.query({})).map((tab) => tab.id));
  }

  /** In Firefox, a `context` of its own is a container. */
  async openTab(url, context = this.browser) {
    const before = await this.tabIds();
    const page = await context.newPage();
    const id = await until(async () =>
      (await this.tabIds()).find((each) => !before.includes(each)),
    );
    if (url) await page.goto(url);
    return this.tab(id, page);
  }

  tab(id, page) {
    return {
      id,
      page,
      badge: () => this.call((tabId) => chrome.action.getBadgeText({ tabId }), id),
      title: () => this.call((tabId) => chrome.action.getTitle({ tabId }), id),
      color: () => this.call((tabId) => chrome.action.getBadgeBackgroundColor({ tabId }), id),
      back: () => this.call((tabId) => chrome.tabs.goBack(tabId), id),
      forward: () => this.call((tabId) => chrome.tabs.goForward(tabId), id),
      /** Unlike `page.goto`, it does not wait for the page to load. */
      go: (url) => this.call((tabId, to) => chrome.tabs.update(tabId, { url: to }), id, url),
      popup: () => this.openPopup(id, page),
    };
  }

  /** What a popup would be sent, at a fraction of the cost of opening one. */
  reportOn({ id }) {
    return this.call(
      (name) =>
        new Promise((resolve) => {
          const port = chrome.runtime.connect({ name });
          globalThis.lastPort?.disconnect();
          globalThis.lastPort = port;
          port.onMessage.addListener((update) => update.details && resolve(update));
        }),
      String(id),
    );
  }

  /** Chromium's real popup. Firefox's cannot be driven, so there the same page opens in a tab. */
  async openPopup(tabId, page) {
    let popup;
    if (this.name === 'firefox') {
      popup = await this.openPage(`popup.html?tab=${tabId}`);
    } else {
      await page.bringToFront();
      const known = new Set(this.browser.targets());
      await until(() => this.call(() => chrome.action.openPopup().then(() => true)));
      const target = await this.browser.waitForTarget(
        (each) => !known.has(each) && each.url().endsWith('/popup.html'),
      );
      popup = await target.asPage();
    }
    await until(() => popup.$('h1'));
    return popup;
  }

  /** Chromium's real panel, opened from the popup. In Firefox the same page opens in a window of its own. */
  async openSidePanel(tab) {
    let target;
    if (this.name === 'firefox') {
      const known = await this.browser.pages();
      await this.call(async (id) => {
        const { windowId } = await chrome.tabs.get(id);
        await chrome.tabs.update(id, { active: true });
        await chrome.windows.create({ url: `/sidepanel.html?window=${windowId}`, type: 'popup' });
      }, tab.id);
      target = await until(async () =>
        (await this.browser.pages()).find((page) => !known.includes(page)),
      );
    } else {
      await pressMore(await tab.popup(), 'Side panel');
      target = await (
        await this.browser.waitForTarget((each) => each.url().endsWith('/sidepanel.html'))
      ).asPage();
    }
    await until(() => target.$('h1'));
    return target;
  }

  async worker() {
    const target = await this.browser.waitForTarget(
      (each) => each.type() === 'service_worker' && each.url().startsWith(this.base),
    );
    return target.worker();
  }

  /** Runs in Firefox's own window, with its privileges. Gives a primitive. */
  async inFirefoxChrome(action, ...args) {
    const send = async (...command) => (await this.browser.connection.send(...command)).result;
    const { contexts } = await send('browsingContext.getTree', { 'moz:scope': 'chrome' });
    const { result, exceptionDetails } = await send('script.evaluate', {
      expression: `(${action})(...${JSON.stringify(args)})`,
      target: { context: contexts[0].context },
      awaitPromise: true,
    });
    if (exceptionDetails) throw new Error(exceptionDetails.text);
    return result.value;
  }

  /** Stops Chromium's service worker, or suspends Firefox's background page. */
  async stopWorker() {
    if (this.name === 'firefox') {
      return this.inFirefoxChrome(async (id) => {
        const { extension } = WebExtensionPolicy.getByID(id);
        await extension.terminateBackground({
          disableResetIdleForTest: true,
          ignoreDevToolsAttached: true,
        });
      }, FIREFOX_ID);
    }
    const session = await this.control.createCDPSession();
    let status;
    session.on('ServiceWorker.workerVersionUpdated', ({ versions }) => {
      if (versions.some((version) => version.runningStatus === 'stopped')) status = 'stopped';
    });
    await session.send('ServiceWorker.enable');
    await session.send('ServiceWorker.stopAllWorkers');
    await until(() => status);
    await session.detach();
  }

  /** Firefox only. */
  async disableAndEnable() {
    await this.inFirefoxChrome(async (id) => {
      const { AddonManager } = ChromeUtils.importESModule(
        'resource://gre/modules/AddonManager.sys.mjs',
      );
      const addon = await AddonManager.getAddonByID(id);
      await addon.disable();
      await addon.enable();
    }, FIREFOX_ID);
    await this.connect({ opensWelcome: false });
  }

  /** Changes what the browser's own extensions page lets a user change. */
  async configure(change) {
    const page = await this.browser.newPage();
    await page.goto('chrome://extensions');
    await page.evaluate((update) => chrome.developerPrivate.updateExtensionConfiguration(update), {
      extensionId: this.id,
      ...change,
    });
    await page.close();
  }

  /** Everything in one object store, without creating a database that does not exist. */
  readStore(database, store, method = 'getAll') {
    return this.call(
      async (databaseName, storeName, read) => {
        if (!(await indexedDB.databases()).some(({ name }) => name === databaseName)) return [];
        const done = (request) =>
          new Promise((resolve, reject) => {
            request.onsuccess = () => resolve(request.result);
            request.onerror = () => reject(request.error);
          });
        const connection = await done(indexedDB.open(databaseName));
        try {
          const rows = await done(connection.transaction(storeName).objectStore(storeName)[read]());
          // Firefox's driver drops an object that it meets twice, as a visit and its check share some.
          return databaseName === 'audits' ? JSON.parse(JSON.stringify(rows)) : rows;
        } finally {
          connection.close();
        }
      },
      database,
      store,
      method,
    );
  }

  /** Every key and value of every database and storage area, as one text. Bytes are decoded. */
  async everythingStored() {
    return this.call(async () => {
      const done = (request) =>
        new Promise((resolve) =>
          request.addEventListener('success', () => resolve(request.result)),
        );
      const all = [await chrome.storage.local.get(null), await chrome.storage.session.get(null)];
      for (const { name } of await indexedDB.databases()) {
        const connection = await done(indexedDB.open(name));
        for (const store of connection.objectStoreNames)
          for (const read of ['getAllKeys', 'getAll'])
            all.push(name, await done(connection.transaction(store).objectStore(store)[read]()));
        connection.close();
      }
      return JSON.stringify([all, { ...localStorage }], (_key, value) =>
        ArrayBuffer.isView(value) ? new TextDecoder().decode(value) : value,
      );
    });
  }

  /** One kind of evidence from the pages' records. */
  async recorded(kind = 'visit') {
    return (await this.readStore('audits', 'pages')).flatMap((record) => record[kind] ?? []);
  }

  cachedOrigins() {
    return this.readStore('site-cache', 'values', 'getAllKeys');
  }

  welcomeTabs() {
    return this.call(
      async () =>
        chrome.extension.getViews().filter(({ location }) => location.pathname === '/welcome.html')
          .length,
    );
  }

  /** Back to a fresh installation with no tab open. */
  async reset() {
    const [first] = await this.browser.pages();
    for (const page of await this.browser.pages()) {
      if (page !== this.control && page !== first) await page.close().catch(() => {});
    }
    // Chromium's side panel is no page, and would go on asking about each active tab.
    for (const target of this.name === 'chromium' ? this.browser.targets() : [])
      if (target.url().endsWith('/sidepanel.html')) await (await target.asPage()).close();
    await this.browser.deleteCookie(...(await this.browser.cookies()));
    await this.ask('eraseAll', null);
    await this.observerRegistered();
  }

  close() {
    return this.browser.close();
  }
}
