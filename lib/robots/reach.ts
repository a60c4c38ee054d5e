import { clip, listNames } from '../text/format';
import { type AppliedGroup, checkPath } from './check';

/** Stands for any text that no rule names. A NUL ends a line, so no pattern can hold one. */
export const FILLER = '\0';

/** A pattern as anchored at both ends, in each way that it can begin with the path's slash. */
export function variantsOf(pattern: string): string[] {
  if (!/^[/*]/.test(pattern) || /[ \t]/.test(pattern)) return [];
  const whole = (pattern.endsWith('$') ? pattern.slice(0, -1) : `${pattern}*`).replace(/\*+/g, '*');
  if (!whole.startsWith('*')) return [whole];
  return whole[1] === '/' ? [whole.slice(1), `/${whole}`] : [`/${whole}`];
}

/**
 * The most general paths that a pattern matches: any other pattern that matches one of them matches
 * all that it stands for. None when the pattern can match no path.
 */
export const generalPaths = (pattern: string) =>
  variantsOf(pattern).map((variant) => variant.replaceAll('*', FILLER));

/** The rules of one kind that decide anything, each with paths that it decides. */
function deciding(group: AppliedGroup | undefined, allowed: boolean) {
  return (group?.section.ruleSet.rules ?? []).flatMap(({ allow, pattern }) =>
    (allow === allowed ? generalPaths(pattern) : [])
      .filter((path) => path !== '/robots.txt' && checkPath(group, path).allowed === allowed)
      .map((path) => ({ pattern, path })),
  );
}

/** At least one blocked path for each rule that blocks anything. */
export const blockedSamples = (group: AppliedGroup | undefined) =>
  deciding(group, false).map(({ path }) => path);

export type Access = 'all' | 'part' | 'none';

const known = new WeakMap<object, { folder: string; access: Access; words: string }>();

/** How much a group opens of a site, which may live in a folder, /robots.txt aside. The words follow "may crawl". */
export function reachIn(group: AppliedGroup | undefined, folder = '/') {
  const kept = group && known.get(group.section);
  if (kept?.folder === folder) return kept;
  const isOpen = checkPath(group, folder + FILLER).allowed;
  const patterns = deciding(group, !isOpen)
    .filter(({ path }) => path.startsWith(folder) || path.startsWith(`/${FILLER}`))
    .flatMap(({ path, pattern }) => (path.startsWith('/robots.txt') ? [] : clip(pattern, 40)));
  const access: Access = patterns.length > 0 ? 'part' : isOpen ? 'all' : 'none';
  const some = `${isOpen ? 'everything except' : 'only'} ${listNames([...new Set(patterns)])}`;
  const whole = folder === '/' ? ACCESS_WORDS[access] : `${access} of ${folder}`;
  const reach = { folder, access, words: access === 'part' ? some : whole };
  if (group) known.set(group.section, reach);
  return reach;
}

export const accessOf = (group: AppliedGroup | undefined) => reachIn(group).access;

export const ACCESS_WORDS: Record<Access, string> = {
  all: 'all of the site',
  part: 'part of the site',
  none: 'none of the site',
};

export const ACCESS_TONES = { all: 'good', part: 'warn', none: 'bad' } as const;
