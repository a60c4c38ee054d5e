import { foldEvidence } from '../../checks/finding';
import { ANSWER_CHECKS } from '../../checks/page-checks';
import { oncePerKey } from '../../jobs/once';
import { HOME_PATH } from '../../page/canonicals';
import { AS_MISSING } from '../../report/indexability';
import { clip, count } from '../../text/format';
import { groupBy } from '../../text/group-by';
import { withoutQuery } from '../../text/web-url';
import { type AuditEntry, describeRedirect, reachedBy } from '../entry';
import type { Inspected, Inspector } from '../inspect/inspector';
import { MADE_UP, showsAsMissing, titleOf } from '../inspect/missing-page';
import { homeOf } from './survey';
import type { AuditRun } from './survey-home';

const MAX_PLACES = 8;

/** A place is where an address is made up, as in `de/shop/*.html`. This one is the site's top. */
const ROOT = '*';

/**
 * Tells a missing page that answers 200 by what a made-up URL gets: at the site's home, and beside its commonest
 * kinds of page, since a shop's or a language's pages often have a "not found" of their own.
 *
 * Invariant: each made-up URL is requested at most once, and only when a page is to be compared with it.
 */
export function madeUpUrls({ survey, home, ledger }: AuditRun, inspector: Inspector) {
  const top = homeOf(survey);
  const places = new Set([ROOT]);
  const before = survey.earlier?.problems.find(({ id }) => id === 'soft-404');
  const looksBefore = new Map(before?.urls.map((url, at) => [url, before.details?.[at]]));
  const inspect = oncePerKey((url: string) => inspector.inspect(url));
  const fetchAt = (place: string, which: number) =>
    inspect(top + place.replace('*', MADE_UP[which]!));

  /** Its first folder, after that of a language, and its ending. Beside /p/12/hat, a made-up name may still get product 12. */
  function placeOf(url: string): string {
    const path = url.startsWith(top) ? withoutQuery(url).slice(top.length) : '';
    const [section] = /^(?:[a-z]{2}(?:-[a-z]{2})?\/(?=.))?(?:[^/*]+\/(?=.))?/i.exec(path)!;
    const [ending = ''] = /\.html?$/.exec(path) ?? [];
    return `${section}*${ending}`;
  }

  /** Those with which a page is to be compared, if they are among `places`. */
  function placesOf(entry: AuditEntry): string[] {
    const url = reachedBy(entry);
    const isComparable = survey.home === 'seen' && isPlainPage(entry) && url.startsWith(top);
    return isComparable ? [...new Set([ROOT, placeOf(url)])] : [];
  }

  /** What stands in for a missing page there, if that can be told from a real one. */
  const answerAt = oncePerKey(async (place: string) => {
    const { entry, page } = await fetchAt(place, 0);
    const isCaught = isPlainPage(entry) && page.url.startsWith(`${survey.site}/`);
    if (!isCaught && entry.httpStatus !== 404 && entry.httpStatus !== 410) return undefined;
    if (!isCaught) ledger.ran(['catch-all'], 'page', entry.url);
    // One that the whole site has is told once.
    if (isCaught && (survey.missingPages ?? 'refused') === 'refused') {
      const way = page.hops.length > 0 ? `redirects ${describeRedirect(entry)}` : 'answers 200';
      const title = titleOf(page) && `, with the title “${clip(titleOf(page), 80)}”`;
      const evidence = [`this made-up address ${way}${title}`];
      ledger.fail({ id: 'catch-all', evidence }, 'page', entry.url);
      survey.noted = ledger.noted();
    }
    const { isShell } = page.facts;
    if (place === ROOT) survey.missingPages = isCaught ? (isShell ? 'shell' : 'caught') : 'refused';
    return isShell ? undefined : page;
  });

  return {
    /** Takes the commonest places of these pages, while there is room. */
    consider(urls: Iterable<string>): void {
      const groups = [...groupBy(urls, placeOf)].sort((a, b) => b[1].length - a[1].length);
      for (const [place] of groups) if (places.size <= MAX_PLACES) places.add(place);
    },

    /** Gives a page's entry, as a soft 404 if it is one. Where that hangs on the other pages, it is only marked. */
    async judge({ entry, page }: Inspected): Promise<AuditEntry> {
      const { title = '', textLength = 0 } = page.facts.contents ?? {};
      const looks = `“${clip(title, 80)}”, with ${count(textLength, 'character')} of text`;
      const { homeUrl } = survey;
      const isHome =
        page.url === homeUrl || (title === titleOf(home) && isHomeOf(top, page.url, homeUrl));
      for (const place of placesOf(entry)) {
        const missing = places.has(place) && (await answerAt(place));
        const again = async () => (await fetchAt(place, 1)).page;
        if (!missing || isHome || !(await showsAsMissing(page, missing, again, home))) continue;
        const { response, hasScripts } = missing.facts;
        const mayBeShell =
          hasScripts && (response?.status === 200 || titleOf(missing) === titleOf(home));
        return mayBeShell
          ? { ...entry, sharesShell: { folder: top + place.split('*')[0], looks } }
          : asSoft404(entry, looks);
      }
      // To mend what made-up addresses get does not bring a page back.
      const isAsBefore = isPlainPage(entry) && looksBefore.get(entry.url) === looks;
      return isAsBefore ? asSoft404(entry, looks) : entry;
    },

    /** For the pages that were fetched before the audit was interrupted, and so were not judged by this run. */
    async askFor(entries: readonly AuditEntry[]): Promise<void> {
      const wanted = entries.flatMap(placesOf);
      for (const place of new Set(wanted)) if (places.has(place)) await answerAt(place);
      survey.unprobed = wanted.filter((place) => !places.has(place)).length;
    },
  };
}

/** What only some of a folder's pages get is no app's shell, so those pages are missing. */
export function missingAmong(entries: readonly AuditEntry[], homeUrl: string): AuditEntry[] {
  const hasOwnPages = (folder: string) =>
    entries.some(
      (entry) =>
        isPlainPage(entry) &&
        entry.titleHash !== undefined &&
        !entry.sharesShell &&
        reachedBy(entry).startsWith(folder) &&
        !isHomeOf(folder, reachedBy(entry), homeUrl),
    );
  return [...groupBy(entries, (entry) => entry.sharesShell?.folder)].flatMap(([folder, group]) =>
    folder && hasOwnPages(folder) ? group : [],
  );
}

/** A home page may have other names, under which it is no missing page. */
const isHomeOf = (folder: string, url: string, homeUrl: string) =>
  HOME_PATH.test(withoutQuery(url).slice(folder.length - 1)) ||
  withoutQuery(url) === withoutQuery(homeUrl);

const isPlainPage = ({ httpStatus, notKnown }: AuditEntry) => httpStatus === 200 && !notKnown;

/** What else was found in it is of the page that stands in its place. */
export function asSoft404(
  { sharesShell, alternates, ...entry }: AuditEntry,
  looks: string,
): AuditEntry {
  const kept = entry.findings.filter(({ id }) => id in ANSWER_CHECKS || id === 'redirected');
  return {
    ...entry,
    outcome: entry.outcome === 'redirected' ? entry.outcome : 'broken',
    status: 'allowed',
    indexable: 'no',
    indexableWhy: AS_MISSING,
    canonical: undefined,
    findings: [...kept, ...foldEvidence('soft-404', [looks])],
  };
}
