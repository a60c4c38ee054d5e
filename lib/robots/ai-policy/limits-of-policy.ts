import { BING_AI_PREFERENCES, BING_OLD_AI_TAGS, hasEnded, when } from '../../crawlers/dated-facts';
import type { AiPurpose } from './preference';

/** What robots.txt cannot block, with the tag or setting that can. */
interface Limit {
  what: string;
  how: string;
  tag?: string;
}

export function limitsOfBlocking(purpose: AiPurpose, now: number): Limit[] {
  const oldTag = hasEnded(BING_OLD_AI_TAGS, now)
    ? ''
    : ` A noarchive tag does it${when(BING_OLD_AI_TAGS, now)}.`;
  const since = when(BING_AI_PREFERENCES, now);
  return {
    'ai-training': [
      {
        what: "Microsoft's training",
        how: `Bingbot also serves search, so it stays open. This tag opts out${since}, as does a group for __usage_ai-training.${oldTag}`,
        tag: '<meta name="Bingbot" content="ai-training:disallow">',
      },
    ],
    'ai-search': [
      {
        what: "Google's AI Overviews and AI Mode",
        how: 'They follow Googlebot. Use the setting in Search Console, or this tag, which also removes your snippets in search.',
        tag: '<meta name="googlebot" content="nosnippet">',
      },
      {
        what: 'Copilot',
        how: `It follows Bingbot. This tag opts out${since}.${oldTag}`,
        tag: '<meta name="Bingbot" content="ai-grounding:disallow">',
      },
      {
        what: 'Siri',
        how: 'It follows Applebot. This tag opts out.',
        tag: '<meta name="applebot" content="nosnippet">',
      },
      { what: 'Gemini', how: 'It follows Google-Extended, which is listed under AI training.' },
    ],
    'user-triggered': [
      {
        what: 'Fetchers that ignore robots.txt',
        how: "Perplexity's and Google's do, and others may. Only a firewall or a login stops them.",
      },
    ],
  }[purpose];
}
