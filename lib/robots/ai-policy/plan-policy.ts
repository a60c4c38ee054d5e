import { type Crawler, crawlerFor, isToken, wholeCatalogue } from '../../crawlers';
import { whoReadsTrainingToken } from '../../crawlers/dated-facts';
import { TRAINING_TOKEN } from '../../crawlers/meant';
import { checkPath, type Robots, selectGroup } from '..';
import { agentsOf } from '../groups';
import { accessOf, FILLER } from '../reach';
import { nameIn } from './line-edits';
import { GEMINI, type OurBlocks } from './our-blocks';
import { AI_PURPOSES, type AiPurpose } from './preference';

type PolicyChoice = 'allow' | 'block';
export type PolicyChoices = Partial<Record<AiPurpose, PolicyChoice>>;

/** By token: whether to touch it, where the user differs from the plan. */
export type Picks = Record<string, boolean>;

/** A name whose rules a choice would change. */
export interface Touched {
  token: string;
  operator: string;
  isIncluded: boolean;
  /** What else including it costs, or what it stands for. */
  remark?: string;
}

export interface PolicyStep {
  /** `others` are names that share a blocked group with those that are let in. */
  purpose: AiPurpose | 'others';
  choice: PolicyChoice;
  touched: Touched[];
  /** Those for which `*` already does what blocking asks, or undoes what allowing would. */
  leftToWildcard: number;
  /** Those to whom the owner's own rules open only a part of the site, which allowing leaves so. */
  confined?: string[];
}

const COSTS: Record<string, string> = {
  [GEMINI]: "Blocking it also takes the site out of Gemini's answers.",
  CCBot: "Blocking it also takes the site out of Common Crawl's open archive.",
  Amazonbot: 'Amazon crawls with it for its other products too.',
  'Meta-ExternalAgent': 'Meta also indexes with it.',
};

const TOKEN_READER = crawlerFor(TRAINING_TOKEN);

export const isShutOut = (robots: Robots, chain: readonly string[]) =>
  accessOf(selectGroup(robots, chain)) === 'none';

function crawlersOf(purpose: AiPurpose): Crawler[] {
  const crawlers = wholeCatalogue().filter((each) => each.isAi && each.purpose === purpose);
  return purpose === 'ai-training' ? [...crawlers, TOKEN_READER] : crawlers;
}

/** Whom each choice concerns. `robots` is the owner's own file, without the `blocks` that we wrote into it. */
export function planPolicy(
  robots: Robots,
  blocks: OurBlocks,
  choices: PolicyChoices,
  picks: Picks,
): PolicyStep[] {
  const isClosed = isShutOut(robots, ['*']);
  const isNamedAndOut = ({ token }: Crawler) => isShutOut(robots, [token]);
  function touch({ token, operator, purpose }: Crawler, choice: PolicyChoice, byDefault = true) {
    const isKnown = purpose !== 'custom';
    const cost = choice === 'block' && isKnown ? COSTS[token] : undefined;
    return {
      token,
      operator: isKnown ? operator : '',
      isIncluded: Object.hasOwn(picks, token) ? !!picks[token] : byDefault,
      remark:
        token === TRAINING_TOKEN
          ? `One name for all AI training. Read by ${whoReadsTrainingToken(Date.now())}.`
          : cost,
    };
  }

  const steps = AI_PURPOSES.flatMap((purpose): PolicyStep | [] => {
    const choice = choices[purpose];
    if (!choice) return [];
    const all = crawlersOf(purpose).filter((each) => choice === 'allow' || !each.successor);
    const isLeft = (each: Crawler) =>
      choice === 'block'
        ? !isNamedAndOut(each) && isShutOut(robots, each.chain) && !each.followsOthers
        : isClosed && each !== TOKEN_READER && isShutOut(robots, each.chain);
    const isOurs = ({ token }: Crawler) => choice === 'allow' && blocks.names.has(token);
    const touched = all
      .filter(
        (each) => isOurs(each) || (!isLeft(each) && isNamedAndOut(each) === (choice === 'allow')),
      )
      .map((each) => touch(each, choice));
    const confined = all.flatMap(({ token }) => {
      const group = selectGroup(robots, [token]);
      const isPart = accessOf(group) === 'part' && !checkPath(group, `/${FILLER}`).allowed;
      return choice === 'allow' && isPart ? token : [];
    });
    return { purpose, choice, touched, leftToWildcard: all.filter(isLeft).length, confined };
  });

  const freed = steps.flatMap(({ choice, touched }) => (choice === 'allow' ? touched : []));
  const groups = new Set(freed.flatMap(({ token }) => robots.sectionFor(token)?.groups ?? []));
  const names = [
    ...[...groups].flatMap(agentsOf).map(nameIn),
    ...[...blocks.names].flatMap(([name, purpose]) => (choices[purpose] === 'allow' ? name : [])),
  ];
  const others = [...new Set(names)]
    .filter(isToken)
    .map(crawlerFor)
    .filter(({ isAi, purpose }) => !(isAi && AI_PURPOSES.some((each) => each === purpose)))
    .filter(({ token }) => token !== TRAINING_TOKEN)
    .filter((each) => isNamedAndOut(each) || blocks.names.has(each.token))
    .map((each) => touch(each, 'allow', false));
  return others.length > 0 && !isClosed
    ? [...steps, { purpose: 'others', choice: 'allow', touched: others, leftToWildcard: 0 }]
    : steps;
}
