export const statesOf = (extension) => extension.readStore('watch-states', 'states');
export const alertsOf = (extension) =>
  extension.call(
    async () =>
      (await chrome.storage.local.get('alerts')).alerts?.alerts.map(({ sentence }) => sentence) ??
      [],
  );

/** Makes every last check look long past. */
export function age(extension) {
  return extension.call(async () => {
    const request = indexedDB.open('watch-states');
    await new Promise((resolve) => request.addEventListener('success', resolve));
    const transaction = request.result.transaction('states', 'readwrite');
    const store = transaction.objectStore('states');
    store.getAll().onsuccess = ({ target }) => {
      for (const state of target.result)
        store.put({
          ...state,
          checkedAt: 1,
          failing: state.failing && { ...state.failing, retryAt: 0 },
        });
    };
    await new Promise((resolve) => transaction.addEventListener('complete', resolve));
    request.result.close();
  });
}
