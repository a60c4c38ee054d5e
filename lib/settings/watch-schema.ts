import * as v from 'valibot';
import { formatNumber } from '../text/format';
import { parseWebUrl } from '../text/web-url';

export const MAX_WATCHES = 1000;
export const INTERVALS_MS = { hourly: 3_600_000, daily: 86_400_000 };

const NOT_A_WATCH = 'must be like {"origin": "https://example.com", "every": "daily"}';

export const watchSchema = v.object(
  {
    origin: v.pipe(
      v.string(NOT_A_WATCH),
      v.check((text) => parseWebUrl(text)?.origin === text, NOT_A_WATCH),
    ),
    every: v.picklist(['hourly', 'daily'], NOT_A_WATCH),
  },
  NOT_A_WATCH,
);

export const watchListSchema = v.pipe(
  v.array(watchSchema, 'must be a list'),
  v.maxLength(MAX_WATCHES, `must have at most ${formatNumber(MAX_WATCHES)} entries`),
);

export type Watch = v.InferOutput<typeof watchSchema>;
