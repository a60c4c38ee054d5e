import { crawlerFor, groupByPurpose, wholeCatalogue } from '../../lib/crawlers';

interface Props {
  label: string;
  value: string;
  /** The user's own crawlers. */
  custom: readonly string[];
  /** Offers the major crawlers only, with those in `custom`. */
  isShort?: boolean;
  onChange(token: string): void;
}

export function CrawlerSelect({ label, value, custom, isShort, onChange }: Props) {
  const offered = wholeCatalogue().filter(({ isMajor }) => isMajor || !isShort);
  const tokens = new Set([...offered.map((crawler) => crawler.token), ...custom, value]);
  return (
    <select
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.currentTarget.value)}
    >
      {groupByPurpose([...tokens].map(crawlerFor)).map(({ label: purpose, items }) => (
        <optgroup key={purpose} label={purpose}>
          {items.map(({ token }) => (
            <option key={token} value={token}>
              {token}
            </option>
          ))}
        </optgroup>
      ))}
    </select>
  );
}
