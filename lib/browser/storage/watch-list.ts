import * as v from 'valibot';
import { MAX_WATCHES, type Watch, watchSchema } from '../../settings/watch-schema';
import { count } from '../../text/format';
import { storedItem } from './stored-item';

const MAX_ALERTS = 1000;

const alertSchema = v.object({
  id: v.string(),
  origin: v.string(),
  sentence: v.string(),
  at: v.number(),
  isRead: v.boolean(),
});

export type Alert = v.InferOutput<typeof alertSchema>;

export const isUnread = ({ isRead }: Alert) => !isRead;

/** A damaged entry is left out alone. */
function listIn<T>(stored: unknown, field: string, schema: v.GenericSchema<T>): T[] {
  const list = (stored as Record<string, unknown> | undefined)?.[field];
  return Array.isArray(list) ? list.filter((each) => v.is(schema, each)) : [];
}

export const watchesItem = storedItem('watches', 1, (stored) => ({
  sites: listIn<Watch>(stored, 'sites', watchSchema),
}));

/** The newest first. */
export const alertsItem = storedItem('alerts', 1, (stored) => ({
  alerts: listIn<Alert>(stored, 'alerts', alertSchema),
}));

export async function watchedOrigins(): Promise<Set<string>> {
  return new Set((await watchesItem.load()).sites.map(({ origin }) => origin));
}

/** Adds sites, or changes how often they are checked. */
export function addWatches(added: readonly Watch[]): Promise<void> {
  return watchesItem.update(({ sites }) => {
    const merged = new Map([...sites, ...added].map((watch) => [watch.origin, watch]));
    if (merged.size > MAX_WATCHES)
      throw new Error(`Up to ${count(MAX_WATCHES, 'site')} can be watched. Remove one first.`);
    return { sites: [...merged.values()] };
  });
}

export async function removeWatch(origin: string): Promise<void> {
  await watchesItem.update(({ sites }) => ({
    sites: sites.filter((watch) => watch.origin !== origin),
  }));
  await alertsItem.update(({ alerts }) => ({
    alerts: alerts.filter((alert) => alert.origin !== origin),
  }));
}

/** Gives whether it is new. */
export async function addAlert(alert: Alert): Promise<boolean> {
  let isNew = false;
  await alertsItem.update(({ alerts }) => {
    isNew = !alerts.some(({ id }) => id === alert.id);
    return isNew && { alerts: [alert, ...alerts].slice(0, MAX_ALERTS) };
  });
  return isNew;
}

/** Those of one site, or all. */
export function markAlertsRead(origin?: string): Promise<void> {
  const isDue = (alert: Alert) => isUnread(alert) && (!origin || alert.origin === origin);
  const marked = (alert: Alert) => (isDue(alert) ? { ...alert, isRead: true } : alert);
  return alertsItem.update(({ alerts }) => alerts.some(isDue) && { alerts: alerts.map(marked) });
}
