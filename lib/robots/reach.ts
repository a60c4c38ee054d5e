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

function samples(group: AppliedGroup | undefined, allowed: boolean): string[] {
  return (group?.section.ruleSet.rules ?? [])
    .flatMap(({ allow, pattern }) => (allow === allowed ? generalPaths(pattern) : []))
    .filter((path) => path !== '/robots.txt' && checkPath(group, path).allowed === allowed);
}

/** At least one blocked path for each rule that blocks anything. */
export const blockedSamples = (group: AppliedGroup | undefined) => samples(group, false);

export type Access = 'all' | 'part' | 'none';

const known = new WeakMap<object, Access>();

/** How much of the site a group opens, /robots.txt aside. */
export function accessOf(group: AppliedGroup | undefined): Access {
  if (!group) return 'all';
  const opensAny = () =>
    checkPath(group, `/${FILLER}`).allowed ||
    samples(group, true).some((path) => !path.startsWith('/robots.txt'));
  const access =
    known.get(group.section) ??
    (blockedSamples(group).length === 0 ? 'all' : opensAny() ? 'part' : 'none');
  known.set(group.section, access);
  return access;
}

export const ACCESS_WORDS: Record<Access, string> = {
  all: 'all of the site',
  part: 'part of the site',
  none: 'none of the site',
};

/** What a group leaves open of a site, which may live in a folder. The words follow "may crawl". */
export function describeReach(group: AppliedGroup | undefined, folder = '/') {
  const deciding = (allowed: boolean) => {
    const rules = (group?.section.ruleSet.rules ?? []).filter(
      ({ allow, pattern }) =>
        allow === allowed &&
        generalPaths(pattern).some(
          (path) =>
            (path.startsWith(folder) || path.startsWith(`/${FILLER}`)) &&
            !path.startsWith('/robots.txt') &&
            checkPath(group, path).allowed === allowed,
        ),
    );
    return listNames([...new Set(rules.map(({ pattern }) => clip(pattern, 40)))]);
  };
  const isOpen = checkPath(group, folder + FILLER).allowed;
  const exceptions = deciding(!isOpen);
  const access: Access = exceptions ? 'part' : isOpen ? 'all' : 'none';
  const words = exceptions && `${isOpen ? 'everything except' : 'only'} ${exceptions}`;
  return { access, words: words || ACCESS_WORDS[access] };
}

export const ACCESS_TONES = { all: 'good', part: 'warn', none: 'bad' } as const;
