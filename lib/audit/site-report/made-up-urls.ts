import { foldEvidence } from '../../checks/finding';
import { ANSWER_CHECKS } from '../../checks/page-checks';
import { oncePerKey } from '../../jobs/once';
import { HOME_PATH } from '../../page/canonicals';
import { NEARLY_EMPTY } from '../../page/facts';
import { readOutline } from '../../page/html/read-outline';
import { clip } from '../../text/format';
import { groupBy } from '../../text/group-by';
import { withoutQuery } from '../../text/web-url';
import { type AuditEntry, describeRedirect, reachedBy } from '../entry';
import type { FetchedPage } from '../inspect/fetch-page';
import type { Inspected, Inspector } from '../inspect/inspector';
import type { CheckLedger } from './check-ledger';
import { homeOf, type Survey } from './survey';

/** The same on each audit, so that the next can tell what was fixed. The second shows what varies by itself. */
export const MADE_UP = ['robots-lens-probe-k7q2x9', 'robots-lens-probe-w4m8z3'];

const MAX_FOLDERS = 5;

/**
 * Tells a missing page that answers 200 by what a made-up URL gets: in the site's own folder, and in its largest
 * ones, since a shop's or a language's pages often have a "not found" of their own.
 *
 * Invariant: each made-up URL is requested at most once, and only when a page is to be compared with it.
 */
export class MadeUpUrls {
  private readonly folders = new Set<string>();

  constructor(
    private readonly survey: Survey,
    private readonly home: FetchedPage,
    private readonly inspector: Inspector,
    private readonly ledger: CheckLedger,
  ) {}

  /** Takes the folders that most of these pages are in, while there is room. */
  consider(urls: Iterable<string>): void {
    const groups = [...groupBy(urls, (url) => this.folderOf(url))];
    for (const [folder] of groups.sort((a, b) => b[1].length - a[1].length))
      if (folder && this.folders.size < MAX_FOLDERS) this.folders.add(folder);
  }

  /** Gives a page's entry, as a soft 404 if it is one. Where that hangs on the other pages, it is only marked. */
  async judge({ entry, page }: Inspected): Promise<AuditEntry> {
    for (const folder of this.foldersOf(entry)) {
      const missing = await this.answerIn(folder);
      if (!missing || page.url === this.survey.homeUrl) continue;
      if (!(await this.isSame(page, missing, folder))) continue;
      const { response, hasScripts } = missing.facts;
      const mayBeShell =
        hasScripts && (response?.status === 200 || titleOf(missing) === titleOf(this.home));
      return mayBeShell ? { ...entry, sharesShellOf: folder } : asSoft404(entry);
    }
    return entry;
  }

  /** For the pages that were fetched before the audit was interrupted, and so were not judged by this run. */
  async askFor(entries: readonly AuditEntry[]): Promise<void> {
    for (const folder of new Set(entries.flatMap((entry) => this.foldersOf(entry))))
      await this.answerIn(folder);
  }

  private foldersOf(entry: AuditEntry): string[] {
    const [root, url] = [homeOf(this.survey), reachedBy(entry)];
    if (this.survey.home !== 'seen' || !isPlainPage(entry) || !url.startsWith(root)) return [];
    return [root, this.folderOf(url)].filter((each) => each === root || this.folders.has(each));
  }

  private folderOf(url: string): string {
    const root = homeOf(this.survey);
    const name = url.startsWith(root) && /^[^/?]+\/(?=[^/?])/.exec(url.slice(root.length))?.[0];
    return name ? root + name : '';
  }

  private readonly fetch = oncePerKey((url) => this.inspector.inspect(url));

  /** What stands in for a missing page there, if that can be told from a real one. */
  private readonly answerIn = oncePerKey(async (folder) => {
    const { survey, ledger } = this;
    const { entry, page } = await this.fetch(folder + MADE_UP[0]);
    const isCaught = isPlainPage(entry) && page.url.startsWith(`${survey.site}/`);
    if (!isCaught && entry.httpStatus !== 404 && entry.httpStatus !== 410) return undefined;
    ledger.ran(['catch-all'], 'page', entry.url);
    // One that the whole site has is told once.
    if (isCaught && survey.missingPages !== 'caught' && survey.missingPages !== 'shell') {
      const way = page.hops.length > 0 ? `redirects ${describeRedirect(entry)}` : 'answers 200';
      const title = page.facts.contents?.title;
      const evidence = [
        `this made-up address ${way}${title ? `, with the title “${clip(title, 80)}”` : ''}`,
      ];
      ledger.fail({ id: 'catch-all', evidence }, 'page', entry.url);
      survey.noted = ledger.noted();
    }
    const { isShell, contents: { textLength = 0 } = {} } = page.facts;
    if (folder === homeOf(survey))
      survey.missingPages = isCaught ? (isShell ? 'shell' : 'caught') : 'refused';
    // A full 404 page may have an empty place for a widget.
    return isShell && (isCaught || textLength < NEARLY_EMPTY) ? undefined : page;
  });

  private async isSame(page: FetchedPage, missing: FetchedPage, folder: string): Promise<boolean> {
    const [own = 0, theirs = 0] = [page, missing].map(({ facts }) => facts.contents?.textLength);
    if (theirs === 0 || Math.abs(own - theirs) > theirs / 2 + NEARLY_EMPTY) return false;
    // "Nothing found for …" differs from page to page only by the address.
    const isEcho = `${titleOf(missing)} ${outlineOf(missing)}`.includes(MADE_UP[0]!.slice(-6));
    const echo = new Set(isEcho ? wordsIn([page.url, ...MADE_UP].map(decoded).join(' ')) : []);
    const plain = (text: string) => wordsIn(text).filter((word) => !echo.has(word));
    const [title, theirTitle, homeTitle] = [page, missing, this.home].map((each) =>
      plain(titleOf(each)).join(' '),
    );
    if (title !== theirTitle) return false;
    const bodyOf = (each: FetchedPage) => new Set(plain(outlineOf(each)));
    const [words, theirWords, homeWords] = [bodyOf(page), bodyOf(missing), bodyOf(this.home)];
    // A title that only the missing pages have says much already.
    const slack = title === homeTitle ? 0 : Math.max(3, theirWords.size / 10);
    let apart = distance(words, theirWords);
    if (apart > slack) {
      const again = await this.fetch(folder + MADE_UP[1]);
      if (again.entry.httpStatus !== missing.facts.response?.status) return false;
      const otherWords = bodyOf(again.page);
      const telling = [...theirWords].filter(
        (word) => otherWords.has(word) && !homeWords.has(word),
      );
      if (telling.filter((word) => !words.has(word)).length > slack) return false;
      apart -= 2 * distance(theirWords, otherWords);
    }
    return (
      apart <= slack &&
      !(title === homeTitle && isHomeOf(homeOf(this.survey), page.url, this.survey.homeUrl))
    );
  }
}

/** What only some of a folder's pages get is no app's shell, so those pages are missing. */
export function missingAmong(entries: readonly AuditEntry[], homeUrl: string): AuditEntry[] {
  const hasOwnPages = (folder: string) =>
    entries.some(
      (entry) =>
        isPlainPage(entry) &&
        entry.titleHash !== undefined &&
        !entry.sharesShellOf &&
        reachedBy(entry).startsWith(folder) &&
        !isHomeOf(folder, reachedBy(entry), homeUrl),
    );
  return [...groupBy(entries, (entry) => entry.sharesShellOf)].flatMap(([folder, group]) =>
    folder && hasOwnPages(folder) ? group : [],
  );
}

/** A home page may have other names, under which it is no missing page. */
const isHomeOf = (folder: string, url: string, homeUrl: string) =>
  HOME_PATH.test(withoutQuery(url).slice(folder.length - 1)) ||
  withoutQuery(url) === withoutQuery(homeUrl);

const isPlainPage = ({ httpStatus, notKnown }: AuditEntry) => httpStatus === 200 && !notKnown;

/** What else was found in it is of the page that stands in its place. */
export function asSoft404({ sharesShellOf, alternates, ...entry }: AuditEntry): AuditEntry {
  const indexableWhy = 'HTTP 200, with what a missing page shows';
  const kept = entry.findings.filter(({ id }) => id in ANSWER_CHECKS || id === 'redirected');
  return {
    ...entry,
    outcome: entry.outcome === 'redirected' ? entry.outcome : 'broken',
    status: 'allowed',
    indexable: 'no',
    indexableWhy,
    canonical: undefined,
    findings: [...kept, ...foldEvidence('soft-404', [indexableWhy])],
  };
}

const texts = new WeakMap<FetchedPage, string>();
const outlineOf = (page: FetchedPage) =>
  texts.get(page) ?? texts.set(page, readOutline(page).text).get(page)!;
const titleOf = ({ facts }: FetchedPage) => facts.contents?.title ?? '';
const wordsIn = (text: string): string[] => text.toLowerCase().match(/[\p{L}\p{M}\p{N}]+/gu) ?? [];

/** A page may repeat its address in either form. */
const decoded = (url: string) => `${url} ${[...new URLSearchParams(url)].flat()}`;

const distance = (a: Set<string>, b: Set<string>) =>
  [...a].filter((word) => !b.has(word)).length + [...b].filter((word) => !a.has(word)).length;
