/** The three things that a site may want to allow or refuse apart from one another. */
export const AI_PURPOSES = ['ai-training', 'ai-search', 'user-triggered'] as const;

export type AiPurpose = (typeof AI_PURPOSES)[number];

/** A wish about how content is used. Unlike a crawl rule, it does not stop a fetch. */
export interface StatedPreference {
  /** The field, header or tag that states it. */
  source: string;
  /** The standard behind it is still an Internet-Draft. */
  draft: boolean;
  use: string;
  answer: string;
  /** Where it stands, as in `line 3, group *`. */
  place: string;
  honouredBy: string;
  /** It speaks to some crawlers only. */
  isNarrow?: boolean;
}

export const TRAINING = 'AI training';
export const ANSWERS = 'AI answers';
