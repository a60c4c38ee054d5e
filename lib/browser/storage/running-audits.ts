import * as v from 'valibot';
import { storedItem } from './stored-item';

/** For all sites together. */
export const MAX_VISITED_PAGES = 100_000;

const missedSchema = v.object({ visits: v.number(), cause: v.picklist(['limit', 'storage']) });

export interface Audits {
  /** When each site's recording of visits began, by origin. */
  running: Record<string, number>;
  /** Visits that could not be recorded, and the latest cause. */
  missed?: v.InferOutput<typeof missedSchema>;
}

/** A damaged part is left out alone. */
export const auditsItem = storedItem('audits', 1, (stored): Audits => {
  const { running, missed } = (stored ?? {}) as Partial<Audits>;
  const sites = Object.entries(running ?? {}).filter(([, since]) => typeof since === 'number');
  return { running: Object.fromEntries(sites), ...(v.is(missedSchema, missed) && { missed }) };
});

export function setAuditing(origin: string, isOn: boolean): Promise<void> {
  return auditsItem.update(({ running: { [origin]: since = Date.now(), ...others } }) => ({
    running: isOn ? { ...others, [origin]: since } : others,
  }));
}
