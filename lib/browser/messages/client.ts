import { octetsToBytes } from '../../robots/octets';
import { browser } from '../api';
import type { Reply, Requests, SiteRequest, TabUpdate } from './protocol';

const RECONNECT_MS = 100;

export async function ask<Name extends keyof Requests>(
  name: Name,
  request: Parameters<Requests[Name]>[0],
): Promise<Awaited<ReturnType<Requests[Name]>>> {
  const reply = (await browser.runtime.sendMessage({ name, request })) as Reply;
  if ('error' in reply) throw new Error(reply.error);
  return reply.value as Awaited<ReturnType<Requests[Name]>>;
}

/** Returns a function that ends it. The port closes when the worker stops; reconnecting wakes it. */
export function followTab(tabId: number, onUpdate: (update: TabUpdate) => void): () => void {
  let timer: ReturnType<typeof setTimeout> | undefined;
  let shown: TabUpdate | undefined;
  let port = connect();
  function connect() {
    const opened = browser.runtime.connect({ name: String(tabId) });
    opened.onMessage.addListener((message) => {
      const { report, details } = message as TabUpdate;
      // Details follow their report a moment later; keeping the old ones meanwhile avoids a flicker.
      shown = {
        report,
        details: details ?? (shown?.report.url === report.url ? shown.details : undefined),
      };
      onUpdate(shown);
    });
    opened.onDisconnect.addListener(() => {
      timer = setTimeout(() => {
        port = connect();
      }, RECONNECT_MS);
    });
    return opened;
  }
  return () => {
    clearTimeout(timer);
    port.disconnect();
  };
}

export async function readSiteRecord(site: SiteRequest): ReturnType<Requests['readRecord']> {
  const record = await ask('readRecord', site);
  if (typeof record === 'string' || !record.copy) return record;
  return { ...record, copy: { ...record.copy, body: await readLiveFile(site) } };
}

export async function readLiveFile(site: SiteRequest): Promise<Uint8Array<ArrayBuffer>> {
  return octetsToBytes(await ask('readFile', site));
}
