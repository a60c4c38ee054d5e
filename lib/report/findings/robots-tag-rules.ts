import { forbidsFollow, forbidsIndex, resolveIndexing } from '../../page/indexing';
import { type RobotsTag, readPropertyTags, textsOf } from '../../page/robots-tags';
import { describeReason } from '../../robots/crawler-verdict';
import { doubtfulNoindex } from '../caveats';
import type { JudgedPage, PageRule } from './page-rule';

function contradictions(
  tags: RobotsTag[],
  word: string,
  forbids: (tag: RobotsTag) => boolean,
): string[] {
  const permits = tags.filter(({ name }) => name === word || name === 'all');
  return permits.flatMap((permit) => {
    const ban = tags.find((tag) => forbids(tag) && tag.source !== permit.source);
    // Permitting everyone and then restricting one crawler is no contradiction.
    return ban && (permit.agent || !ban.agent) ? `${permit.text} against ${ban.text}` : [];
  });
}

/** The page's noindex tags, if it has them in this state only. */
function noindexOnlyIn(state: RobotsTag['state'], { report }: JudgedPage): string[] {
  const { noindex } = report.indexing;
  return noindex.every((tag) => tag.state === state) ? textsOf(noindex) : [];
}

export const ROBOTS_TAG_RULES: readonly PageRule[] = [
  {
    id: 'hidden-noindex',
    severity: 'error',
    message:
      'The page says noindex, but the crawler may not fetch it to find out, so its URL can still be listed.',
    fix: 'To keep it out of search, remove the Disallow for this crawler and keep the noindex. To get it in, remove both.',
    unblocks: true,
    find: ({
      report: {
        status,
        indexing,
        verdicts: [verdict],
      },
    }) =>
      status === 'blocked' && verdict
        ? indexing.noindex.map((tag) => `${tag.text} behind ${describeReason(verdict)}`)
        : [],
  },
  {
    id: 'noindex-removed',
    severity: 'error',
    message:
      'The HTML says noindex and a script takes that away, but Google may not run the scripts of such a page.',
    fix: 'If the page should be indexed, serve it without the noindex.',
    find: (judged) => noindexOnlyIn('served', judged),
  },
  {
    id: 'noindex-added',
    severity: 'warning',
    message: 'A script adds noindex, which only crawlers that run scripts will see.',
    fix: 'If it is meant, serve it in the HTML or in an X-Robots-Tag header.',
    find: (judged) => noindexOnlyIn('live', judged),
  },
  {
    id: 'robots-tag-changed',
    severity: 'note',
    message:
      'A script changes the robots tags, so crawlers may see either state. The stricter counts here.',
    fix: 'Serve the tags as they are meant.',
    find: (judged) =>
      [...noindexOnlyIn('served', judged), ...noindexOnlyIn('live', judged)].length > 0
        ? []
        : judged.report.indexing.tags.flatMap((tag) =>
            tag.state
              ? `${tag.name} is ${tag.state === 'live' ? 'added' : 'removed'}: ${tag.text}`
              : [],
          ),
  },
  {
    id: 'doubtful-noindex',
    severity: 'warning',
    message:
      'A noindex is misnamed or stands inside <noscript>, but crawlers may obey it: Google has been seen to.',
    fix: 'Remove it, or if it is meant, write a plain <meta name="robots">.',
    find: ({ facts, crawler, now }) => doubtfulNoindex(facts, crawler, now),
  },
  {
    id: 'robots-property',
    severity: 'warning',
    message: 'A robots tag says property= where it needs name=, so it does nothing.',
    fix: 'If it is meant, write <meta name="robots">. Otherwise remove it.',
    find({ facts, crawler, now, report }) {
      const restricts = (tag: RobotsTag) =>
        resolveIndexing([tag], crawler, now).restrictions.some(
          (each) => !report.indexing.restrictions.includes(each),
        );
      return textsOf(readPropertyTags(facts).filter(restricts));
    },
  },
  {
    id: 'meta-header-conflict',
    severity: 'warning',
    message: 'The meta tag and the X-Robots-Tag header disagree, and the stricter one wins.',
    fix: 'Make them agree, or remove one.',
    find: ({
      report: {
        indexing: { tags },
      },
    }) => [
      ...contradictions(tags, 'index', forbidsIndex),
      ...contradictions(tags, 'follow', forbidsFollow),
    ],
  },
];
