import * as v from 'valibot';
import { storedItem } from './stored-item';

/** For all sites together. */
export const MAX_VISITED_PAGES = 100_000;

const schema = v.object({
  /** When each site's recording of visits began, by origin. */
  running: v.fallback(v.record(v.string(), v.number()), {}),
  /** Visits that could not be recorded, and the latest cause. */
  missed: v.fallback(
    v.optional(v.object({ visits: v.number(), cause: v.picklist(['limit', 'storage']) })),
    undefined,
  ),
});

export type Audits = v.InferOutput<typeof schema>;

export const auditsItem = storedItem(
  'audits',
  1,
  (stored): Audits => v.parse(v.fallback(schema, { running: {} }), stored),
);

export function setAuditing(origin: string, isOn: boolean): Promise<void> {
  return auditsItem.update(({ running: { [origin]: since = Date.now(), ...others } }) => ({
    running: isOn ? { ...others, [origin]: since } : others,
  }));
}
