import * as v from 'valibot';
import { catalogued } from '../crawlers';
import { decodeUserFile } from '../text/decode';
import { clip, count, errorMessage, formatBytes } from '../text/format';
import { DEFAULT_SETTINGS, FIELD_SCHEMAS, MAX_LIST_LENGTH, type Settings } from './schema';
import { type Watch, watchListSchema } from './watch-schema';

const FORMAT = 'robots-lens-settings';
const MAX_IMPORT_BYTES = 1024 * 1024;

/** Version 2 adds `watches`. Without any, an export stays at 1, which every release can import. */
const VERSIONS: unknown[] = [1, 2];

export function exportSettings(settings: Settings, watches: readonly Watch[] = []): string {
  const fields =
    watches.length > 0 ? { version: 2, ...settings, watches } : { version: 1, ...settings };
  return `${JSON.stringify({ format: FORMAT, ...fields }, null, 2)}\n`;
}

const IMPORT_SCHEMAS = { ...FIELD_SCHEMAS, watches: v.optional(watchListSchema) };

/** All or nothing: throws an error that names the first fault. Fields that it lacks stay `current`. */
export async function importSettings(
  file: Blob,
  current = DEFAULT_SETTINGS,
): Promise<Settings & { watches?: Watch[] }> {
  if (file.size > MAX_IMPORT_BYTES) {
    throw new Error(
      `The file is over ${formatBytes(MAX_IMPORT_BYTES)}, too large to hold settings.`,
    );
  }
  const { format, version, ...fields } = parseObject(
    decodeUserFile(new Uint8Array(await file.arrayBuffer())).text,
  );
  if (format !== FORMAT) throw new Error('The file is not a Robots Lens settings export.');
  if (typeof version === 'number' && version > VERSIONS.length) {
    throw new Error(
      `The file is from a newer Robots Lens (format ${version}). Update the extension first.`,
    );
  }
  if (!VERSIONS.includes(version)) throw new Error('The file has no valid "version".');
  const stranger = Object.keys(fields).find((name) => !Object.hasOwn(IMPORT_SCHEMAS, name));
  if (stranger !== undefined) throw new Error(`"${clip(stranger, 60)}" is not a setting.`);

  const result = v.safeParse(v.object(IMPORT_SCHEMAS), { ...current, ...fields });
  if (!result.success) {
    const [issue] = result.issues;
    const [field, entry] = issue.path ?? [];
    const place = entry ? `Entry ${Number(entry.key) + 1} of "${field?.key}"` : `"${field?.key}"`;
    throw new Error(`${place} ${issue.message}.`);
  }
  const settings = result.output;
  const own = [...settings.customCrawlers, settings.primaryCrawler, ...settings.shownCrawlers];
  const customCrawlers = [...new Set(own)].filter((token) => !catalogued(token));
  if (customCrawlers.length > MAX_LIST_LENGTH)
    throw new Error(`It names more than ${count(MAX_LIST_LENGTH, 'crawler')} of your own.`);
  return { ...settings, customCrawlers };
}

function parseObject(text: string): Record<string, unknown> {
  if (text.trim() === '') throw new Error('The file is empty.');
  try {
    return { ...JSON.parse(text) };
  } catch (error) {
    throw new Error(`The file is not valid JSON: ${errorMessage(error)}.`);
  }
}
