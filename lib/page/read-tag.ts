import { withoutLogin, withoutLogins } from '../text/web-url';
import type { DocumentHead, LinkTag, MetaTag } from './facts';

export const MAX_TAGS = 100;
export const MAX_ALTERNATES = 1000;
export const MAX_VALUE = 4000;

/** An element, from a live document or from parsed HTML. */
interface TagElement {
  localName: string;
  getAttribute(name: string): string | null;
  textContent: string | null;
  /** A link's address as the document resolves it: a query keeps the document's encoding. */
  href?: string;
}

export type Place = Pick<LinkTag, 'inHead' | 'after'>;

/** Google is reported to take any other element for the end of `<head>`. */
export const BELONGS_IN_HEAD = /^(?:title|meta|link|script|style|base|noscript|template)$/;

const NOT_FOR_CRAWLERS =
  /:|description|keywords|title|^(?:msapplication|apple-|format-|theme-|referrer|viewport)/i;
const ADDRESS = /^(?:https?:)?\//i;
const INSTRUCTION =
  /index|follow|\b(?:none|all)\b|snippet|preview|ai-(?:training|grounding)|unavailable|no(?:archive|cache|translate|(?:image)?ai)/i;
export const RSL_TYPE = /^application\/rsl\+xml/i;
const QUALIFIERS = ['hreflang', 'lang', 'media', 'type'];

/** What one `<meta>`, `<link>` or `<noscript>` tells a crawler, if anything. */
export function readTag(
  element: TagElement,
  placeOf: () => Place,
): Partial<DocumentHead> | undefined {
  const attribute = (name: string) => element.getAttribute(name)?.trim().slice(0, MAX_VALUE);
  if (element.localName === 'noscript') {
    const metas = metasIn(element.textContent ?? '');
    return metas.length > 0 ? { metas } : undefined;
  }
  if (element.localName === 'meta') {
    const content = attribute('content');
    if (attribute('http-equiv')?.toLowerCase() === 'refresh') return { refresh: content };
    const meta = robotsMeta(attribute('name'), content);
    if (meta) return { metas: [meta] };
    const property = attribute('property') ?? '';
    const misplaced = /^robots$|bot/i.test(property) ? robotsMeta(property, content) : undefined;
    return misplaced && { metas: [{ ...misplaced, isProperty: true }] };
  }
  const rel = attribute('rel')?.toLowerCase().split(/\s+/) ?? [];
  const link = () => ({
    ...readAddress(attribute('href') ?? '', undefined, element.href),
    ...placeOf(),
  });
  if (rel.includes('canonical')) {
    const qualifier = QUALIFIERS.find((name) => attribute(name) !== undefined);
    return { canonicals: [{ ...link(), qualifier }] };
  }
  if (rel.includes('license') && RSL_TYPE.test(attribute('type') ?? ''))
    return { licenses: [link().url] };
  const code = attribute('hreflang');
  // A feed can have a language too, without being a version of the page.
  const isPage = /html|^$/i.test(attribute('type') ?? '');
  return rel.includes('alternate') && code !== undefined && isPage
    ? { alternates: [{ ...link(), code }] }
    : undefined;
}

export function mergeTags(parts: readonly Partial<DocumentHead>[]): DocumentHead {
  const metas = parts.flatMap((part) => part.metas ?? []);
  // Repeats must not crowd out a later tag.
  const distinct = new Map(metas.map((meta) => [JSON.stringify(meta), meta]));
  return {
    metas: [...distinct.values()].slice(0, MAX_TAGS),
    canonicals: parts.flatMap((part) => part.canonicals ?? []).slice(0, MAX_TAGS),
    alternates: parts.flatMap((part) => part.alternates ?? []).slice(0, MAX_ALTERNATES),
    licenses: parts.flatMap((part) => part.licenses ?? []).slice(0, MAX_TAGS),
    refresh: parts.find((part) => part.refresh)?.refresh,
  };
}

export function readAddress(href: string, baseUrl?: string, resolved = href) {
  const url = href !== '' && URL.canParse(resolved, baseUrl) ? new URL(resolved, baseUrl).href : '';
  return {
    url: withoutLogin(url).slice(0, MAX_VALUE),
    written: url && /^https?:\/\//i.test(href) ? undefined : withoutLogins(href),
  };
}

function robotsMeta(name = '', content = ''): MetaTag | undefined {
  const speaksToCrawlers =
    /^tdm-reservation$/i.test(name) ||
    (name !== '' &&
      !NOT_FOR_CRAWLERS.test(name) &&
      INSTRUCTION.test(content) &&
      !ADDRESS.test(content));
  return speaksToCrawlers ? { name: name.slice(0, 100), content } : undefined;
}

/** Where scripts run, the content of `<noscript>` stays text. */
function metasIn(markup: string): MetaTag[] {
  return (markup.match(/<meta\s[^<>]{1,1000}/gi) ?? []).flatMap((tag) => {
    const attribute = (name: string) =>
      new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)|'([^']*)|([^\\s/]*))`, 'i')
        .exec(tag)
        ?.slice(1)
        .join('');
    const meta = robotsMeta(attribute('name'), attribute('content'));
    return meta ? { ...meta, inNoscript: true } : [];
  });
}
