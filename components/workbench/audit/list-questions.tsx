import type { ListOptions } from '../../../lib/inputs/lists/read-list';
import { Select } from '../../shared/controls';

/** A sheet or a column that may hold the URLs. */
export interface ListChoice {
  name: string;
  example: string;
  answer: ListOptions;
}

type Asks<Answer> = { onAnswer(answer: Answer): void };

export function ChoiceQuestion({
  choices,
  onAnswer,
}: { choices: ListChoice[] } & Asks<ListOptions>) {
  return (
    <div class="stack callout warn" role="alert">
      <p>This can be read in more than one way. Which holds the URLs to check?</p>
      {choices.map(({ name, example, answer }) => (
        <p key={JSON.stringify(answer)} class="row">
          <button type="button" onClick={() => onAnswer(answer)}>
            {name}
          </button>
          <code>{example}</code>
        </p>
      ))}
    </div>
  );
}

const CODE_PAGES = {
  'windows-1252': 'Western European',
  'windows-1250': 'Central European',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-1257': 'Baltic',
  'windows-874': 'Thai',
  macintosh: 'Mac Roman',
  shift_jis: 'Japanese',
  gbk: 'Simplified Chinese',
  big5: 'Traditional Chinese',
  'euc-kr': 'Korean',
};

export function EncodingQuestion({ encoding, onAnswer }: { encoding: string } & Asks<string>) {
  const options = Object.entries(CODE_PAGES).map(
    ([name, label]) => [name, `${label} (${name})`] as const,
  );
  return (
    <label class="row callout warn">
      The file is not Unicode, and some URLs depend on its code page. It was read as
      <Select value={encoding} options={options} onChange={onAnswer} />
    </label>
  );
}
