import { foldEvidence } from '../../checks/finding';
import { ANSWER_CHECKS } from '../../checks/page-checks';
import { oncePerKey } from '../../jobs/once';
import { HOME_PATH } from '../../page/canonicals';
import { AS_MISSING } from '../../report/indexability';
import { clip, count } from '../../text/format';
import { groupBy } from '../../text/group-by';
import { withoutQuery } from '../../text/web-url';
import { type AuditEntry, describeRedirect, reachedBy } from '../entry';
import type { FetchedPage } from '../inspect/fetch-page';
import type { Inspected, Inspector } from '../inspect/inspector';
import { MADE_UP, showsAsMissing, titleOf } from '../inspect/missing-page';
import type { CheckLedger } from './check-ledger';
import { homeOf, type Survey } from './survey';

const MAX_PLACES = 8;

/** Where an address is made up: between these two. */
interface Place {
  folder: string;
  ending: string;
}

/**
 * Tells a missing page that answers 200 by what a made-up URL gets: at the site's home, and beside its commonest
 * kinds of page, since a shop's or a language's pages often have a "not found" of their own.
 *
 * Invariant: each made-up URL is requested at most once, and only when a page is to be compared with it.
 */
export class MadeUpUrls {
  private readonly places = new Map<string, Place>();
  private readonly root: Place;
  /** By URL, how each soft 404 of the earlier report looked. */
  private readonly missingBefore: Map<string, string | undefined>;

  constructor(
    private readonly survey: Survey,
    private readonly home: FetchedPage,
    private readonly inspector: Inspector,
    private readonly ledger: CheckLedger,
  ) {
    this.root = { folder: homeOf(survey), ending: '' };
    this.places.set('', this.root);
    const before = survey.earlier?.problems.find(({ id }) => id === 'soft-404');
    this.missingBefore = new Map(before?.urls.map((url, at) => [url, before.details?.[at]]));
  }

  /** Takes the commonest kinds of these pages, while there is room. */
  consider(urls: Iterable<string>): void {
    const groups = [...groupBy(urls, (url) => this.kindOf(url))];
    for (const [kind] of groups.sort((a, b) => b[1].length - a[1].length)) {
      if (this.places.has(kind) || this.places.size > MAX_PLACES) continue;
      const [section = '', ending = ''] = kind.split('*');
      // No deeper than that: beside /p/12/hat, a made-up name may still get product 12.
      this.places.set(kind, { folder: this.root.folder + section, ending });
    }
  }

  /** Gives a page's entry, as a soft 404 if it is one. Where that hangs on the other pages, it is only marked. */
  async judge({ entry, page }: Inspected): Promise<AuditEntry> {
    const { title = '', textLength = 0 } = page.facts.contents ?? {};
    const looks = `“${clip(title, 80)}”, with ${count(textLength, 'character')} of text`;
    for (const place of this.placesOf(entry)) {
      const missing = await this.answerAt(place);
      if (!missing || page.url === this.survey.homeUrl) continue;
      if (!(await this.isSame(page, missing, place))) continue;
      const { response, hasScripts } = missing.facts;
      const mayBeShell =
        hasScripts && (response?.status === 200 || titleOf(missing) === titleOf(this.home));
      return mayBeShell
        ? { ...entry, sharesShell: { folder: place.folder, looks } }
        : asSoft404(entry, looks);
    }
    // To mend what made-up addresses get does not bring a page back.
    const isAsBefore = isPlainPage(entry) && this.missingBefore.get(entry.url) === looks;
    return isAsBefore ? asSoft404(entry, looks) : entry;
  }

  /** For the pages that were fetched before the audit was interrupted, and so were not judged by this run. */
  async askFor(entries: readonly AuditEntry[]): Promise<void> {
    const places = entries.map((entry) => [entry, this.placesOf(entry)] as const);
    for (const place of new Set(places.flatMap(([, some]) => some))) await this.answerAt(place);
    this.survey.unprobed = places.filter(
      ([entry, some]) => some.length > 0 && !this.places.has(this.kindOf(reachedBy(entry))),
    ).length;
  }

  private placesOf(entry: AuditEntry): Place[] {
    const [{ root }, url] = [this, reachedBy(entry)];
    if (this.survey.home !== 'seen' || !isPlainPage(entry) || !url.startsWith(root.folder))
      return [];
    return [...new Set([root, this.places.get(this.kindOf(url)) ?? root])];
  }

  /** As in `de/shop/*.html`: its first folder, after that of a language, and its ending. Empty for a plain one at the top. */
  private kindOf(url: string): string {
    const { folder } = this.root;
    const path = url.startsWith(folder) ? withoutQuery(url).slice(folder.length) : '';
    const [section] = /^(?:[a-z]{2}(?:-[a-z]{2})?\/(?=.))?(?:[^/*]+\/(?=.))?/i.exec(path)!;
    const [ending = ''] = /\.html?$/.exec(path) ?? [];
    return section || ending ? `${section}*${ending}` : '';
  }

  private readonly fetch = oncePerKey((url: string) => this.inspector.inspect(url));

  private readonly answerAt = oncePerKey((place: Place) => this.ask(place));

  /** What stands in for a missing page there, if that can be told from a real one. */
  private async ask(place: Place): Promise<FetchedPage | undefined> {
    const { survey, ledger } = this;
    const { entry, page } = await this.fetch(place.folder + MADE_UP[0] + place.ending);
    const isCaught = isPlainPage(entry) && page.url.startsWith(`${survey.site}/`);
    if (!isCaught && entry.httpStatus !== 404 && entry.httpStatus !== 410) return undefined;
    if (!isCaught) ledger.ran(['catch-all'], 'page', entry.url);
    // One that the whole site has is told once.
    if (isCaught && (survey.missingPages ?? 'refused') === 'refused') {
      const way = page.hops.length > 0 ? `redirects ${describeRedirect(entry)}` : 'answers 200';
      const title = titleOf(page) && `, with the title “${clip(titleOf(page), 80)}”`;
      ledger.fail(
        { id: 'catch-all', evidence: [`this made-up address ${way}${title}`] },
        'page',
        entry.url,
      );
      survey.noted = ledger.noted();
    }
    const { isShell } = page.facts;
    if (place === this.root)
      survey.missingPages = isCaught ? (isShell ? 'shell' : 'caught') : 'refused';
    return isShell ? undefined : page;
  }

  private async isSame(page: FetchedPage, missing: FetchedPage, place: Place): Promise<boolean> {
    const { survey, home } = this;
    const again = async () => (await this.fetch(place.folder + MADE_UP[1] + place.ending)).page;
    const isHome =
      titleOf(page) === titleOf(home) && isHomeOf(homeOf(survey), page.url, survey.homeUrl);
    return !isHome && showsAsMissing(page, missing, again, home);
  }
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
