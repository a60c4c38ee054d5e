import { TRAINING_TOKEN } from '../../crawlers/meant';
import { sentences } from '../../text/format';
import { contentKind, MAX_FILE_BYTES } from '..';
import { agentsOf } from '../groups';
import { isManagedLine } from '../managed-block';
import { parseText } from '../parse';
import { isUsageField, splitStatement } from '../usage';
import { letIn } from './let-in';
import { LineEdits, nameIn } from './line-edits';
import { GEMINI, putOnBlocks, takeOffBlocks } from './our-blocks';
import {
  isShutOut,
  type Picks,
  type PolicyChoices,
  type PolicyStep,
  planPolicy,
} from './plan-policy';

interface WrittenPolicy {
  steps: PolicyStep[];
  /** Google has one name for training and for Gemini's answers. Nothing is written until `picks` decides on it. */
  asksAboutGemini: boolean;
  /** What it changes besides the steps' own groups. */
  notes: string[];
  text: string;
}

/** Takes off what we wrote before and writes it anew, so that no series of choices leaves anything behind. */
export function writePolicy(
  text: string,
  choices: PolicyChoices,
  picks: Picks = {},
): WrittenPolicy {
  if (contentKind(new TextEncoder().encode(text)) === 'html')
    throw new Error('The draft is a web page, not a robots.txt. Delete its text first.');
  const { own, blocks } = takeOffBlocks(text);
  const robots = parseText(own);
  const steps = planPolicy(robots, blocks, choices, picks);
  const touched = steps.flatMap((step) => step.touched.map((each) => ({ ...step, ...each })));
  const gemini = touched.find(({ token }) => token === GEMINI);
  // Who blocks AI search too has given up Gemini's answers.
  const asksAboutGemini = gemini?.choice === 'block' && choices['ai-search'] !== 'block';
  if (asksAboutGemini && picks[GEMINI] === undefined)
    return { steps, asksAboutGemini, notes: [], text };

  const names = new Map(blocks.names);
  for (const { token, purpose, choice, isIncluded } of touched) {
    if (isIncluded === (choice === 'allow')) names.delete(token);
    else if (isIncluded && purpose !== 'others') names.set(token, names.get(token) ?? purpose);
  }
  const freed = touched.flatMap(({ token, choice, isIncluded }) =>
    choice === 'allow' && isIncluded && isShutOut(robots, [token]) ? token : [],
  );
  const leftOut = new Set(touched.flatMap(({ token, isIncluded }) => (isIncluded ? [] : token)));
  const signals = agreeSignals(letIn(own, freed), choices, leftOut);
  const opened = parseText(signals.text);
  const sparesGemini =
    (blocks.sparesGemini || !!gemini) &&
    (names.has(TRAINING_TOKEN) || isShutOut(opened, [TRAINING_TOKEN])) &&
    !names.has(GEMINI) &&
    !opened.sectionFor(GEMINI);
  const written = putOnBlocks(signals.text, { names, sparesGemini });
  if (written !== text && new TextEncoder().encode(written).length > MAX_FILE_BYTES)
    throw new Error(
      'Nothing can be written: the file would be over 500 KiB, past which crawlers read nothing.',
    );

  const edited = [...freed, ...names.keys()].flatMap(
    (token) => robots.sectionFor(token)?.agents ?? [],
  );
  const notes = sentences([
    ...signals.changed.slice(0, 10),
    sparesGemini &&
      signals.changed.length > 0 &&
      'In a group for *, that also speaks to Google. It is a wish, and blocks nothing.',
    edited.some(({ line }) => isManagedLine(robots, line)) &&
      "Some of these lines are Cloudflare's. Change those in its dashboard, or it adds them again.",
  ]);
  return { steps, asksAboutGemini, text: written, notes };
}

const KEYS = [
  ['ai-training', 'ai-train|train-ai|train-genai'],
  ['ai-search', 'ai-input|ai-use'],
] as const;

/** Makes the Content-Signal and Content-Usage lines that exist say what was chosen. */
function agreeSignals(text: string, choices: PolicyChoices, leftOut: ReadonlySet<string>) {
  const edits = new LineEdits(text);
  const { robots } = edits;
  const spared = new Set(
    robots.groups
      .filter((group) => agentsOf(group).every((agent) => leftOut.has(nameIn(agent))))
      .flatMap(({ runs }) => runs.flatMap(({ records }) => records)),
  );
  const changed: string[] = [];
  for (const directive of robots.directives) {
    const { field, line } = directive;
    if (!isUsageField(field) || spared.has(directive)) continue;
    const before = edits.at(line);
    let after = before;
    for (const [purpose, keys] of KEYS) {
      const choice = choices[purpose];
      // A statement on one folder is the owner's exception.
      if (!choice || splitStatement(directive).pattern.length > 1) continue;
      const word = choice === 'allow' ? 'yes' : 'no';
      const stated = new RegExp(`([\\s,:](?:${keys})\\s*=\\s*)(?:yes|no|y|n)\\b`, 'gi');
      after = after.replace(stated, `$1${field === 'content-usage' ? word[0] : word}`);
    }
    if (after.toLowerCase() === before.toLowerCase()) continue;
    edits.replace(line, after);
    changed.push(`One of your lines becomes ${after.trim()}`);
  }
  return { text: edits.toString(), changed };
}
