import { Parser } from 'htmlparser2';
import { crawlableUrl, parseWebUrl } from '../../text/web-url';
import type { Answer } from '../../web/read-answer';
import { headerOf } from '../../web/transport';
import { decodeHtml } from './decode-html';
import { NOT_TEXT } from './html-tree';

/** What an audit needs of a few pages only, so that the parse of every page need not keep it. */
export interface PageOutline {
  links: string[];
  /** Without the title. */
  text: string;
  /** The characters in its paragraphs, links aside. */
  proseLength: number;
  /** Its generators and the addresses of its files, a line each, which show what it is made with. */
  marks: string;
}

export function readOutline({ answer, url }: { answer?: Answer; url: string }): PageOutline {
  const [links, text, marks] = [new Set<string>(), [] as string[], [] as string[]];
  let [base, hiddenIn, proseLength] = [url, 0, 0];
  const open = { p: 0, a: 0 };
  const markup = answer ? decodeHtml(answer.body, headerOf(answer, 'content-type')).text : '';
  new Parser({
    onopentag(tag, { href, src, name, content = '' }) {
      if (NOT_TEXT.has(tag)) hiddenIn++;
      if (tag === 'p' || tag === 'a') open[tag]++;
      text.push(' ');
      const target = href === undefined ? undefined : parseWebUrl(href, base);
      if (target && tag === 'base') base = target.href;
      // /cdn-cgi/ is Cloudflare's own.
      if (target && tag === 'a' && !target.pathname.startsWith('/cdn-cgi/'))
        links.add(crawlableUrl(target));
      if (tag === 'meta' && name?.toLowerCase() === 'generator') marks.push(content);
      if (tag === 'script' || tag === 'link') marks.push(src ?? href ?? '');
    },
    onclosetag(tag) {
      if (NOT_TEXT.has(tag)) hiddenIn--;
      if (tag === 'p' || tag === 'a') open[tag]--;
      text.push(' ');
    },
    ontext(piece) {
      if (hiddenIn > 0) return;
      text.push(piece);
      if (open.p > 0 && open.a === 0) proseLength += piece.trim().length;
    },
  }).end(markup);
  return { links: [...links], text: text.join(''), proseLength, marks: marks.join('\n') };
}
