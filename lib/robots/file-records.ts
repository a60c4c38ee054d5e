import type { Field } from './fields';
import { readValue } from './lines';
import type { Located } from './pacing';
import type { Robots } from './parse';

/** The lines that speak for the whole file, wherever they stand. */
export interface FileRecords {
  sitemaps: Located<string>[];
  host?: Located<string>;
  cleanParams: Located<{ parameters: string[]; pathPrefix?: string }>[];
  licenses: Located<string>[];
}

export function readRecords(robots: Robots): FileRecords {
  return {
    sitemaps: distinctValues(robots, 'sitemap'),
    host: distinctValues(robots, 'host')[0],
    licenses: distinctValues(robots, 'license'),
    cleanParams: distinctValues(robots, 'clean-param').map(({ value, line }) => {
      const [parameters = '', pathPrefix] = value.split(/\s+/);
      return { value: { parameters: parameters.split('&'), pathPrefix }, line };
    }),
  };
}

function distinctValues(robots: Robots, field: Field): Located<string>[] {
  const found = new Map<string, Located<string>>();
  for (const directive of robots.directives) {
    if (directive.field !== field || directive.octets === '') continue;
    const value = readValue(directive);
    if (!found.has(value)) found.set(value, { value, line: directive.line });
  }
  return [...found.values()];
}
