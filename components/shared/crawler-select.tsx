import { CATALOGUE, crawlerFor, groupByPurpose } from '../../lib/crawlers';

interface Props {
  label: string;
  value: string;
  /** The user's own crawlers. */
  custom: readonly string[];
  onChange(token: string): void;
}

export function CrawlerSelect({ label, value, custom, onChange }: Props) {
  const tokens = new Set([...CATALOGUE.map((crawler) => crawler.token), ...custom, value]);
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
