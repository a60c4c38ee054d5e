import { useRef, useState } from 'preact/hooks';
import { NOT_REPEATED } from '../../../lib/audit/personal-urls';
import { worker } from '../../../lib/browser/workbench/worker-client';
import type { ListOptions } from '../../../lib/inputs/lists/read-list';
import { describeEmpty, MAX_URLS } from '../../../lib/inputs/url-list';
import { count, sentences } from '../../../lib/text/format';
import { Button, FileButton, Select, Warning } from '../../shared/controls';
import { JobBar } from '../parts/job-bar';
import type { Bench } from '../state/use-bench';
import { SkippedRows } from './skipped-rows';

/** A text area takes seconds to lay out more than this, so a longer paste skips it. */
const LONG_PASTE = 100_000;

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
const ENCODINGS = Object.entries(CODE_PAGES).map(
  ([name, label]) => [name, `${label} (${name})`] as const,
);

interface ListInput {
  from: string;
  file: Blob;
  options?: ListOptions;
}

const pasted = (text: string): ListInput => ({ from: 'your paste', file: new Blob([text]) });

export function ListSource({ bench: { origin, list, setList, audit } }: { bench: Bench }) {
  const area = useRef<HTMLTextAreaElement>(null);
  const [open, setOpen] = useState<{
    input: ListInput;
    /** The sheets or columns that may hold the URLs. */
    choices?: { name: string; example: string; options: ListOptions }[];
    encoding?: string;
    fields?: string;
    warnings?: string[];
  }>();

  async function load(input: ListInput) {
    setOpen(undefined);
    const result = await worker.bulk.loadList(input.file, { ...input.options, origin });
    if (!result) return;
    if ('sheets' in result) {
      const choices = result.sheets.map((each) => ({ ...each, options: { sheet: each.name } }));
      return setOpen({ input, choices });
    }
    if ('choices' in result) {
      const choices = result.choices.map((each) => ({
        ...each,
        options: { column: each.delimiter ? String(each.column + 1) : each.name },
      }));
      return setOpen({ input, choices });
    }
    const { sheet, column, gaps = [], notes = [] } = result;
    const warnings = [result.list.size === 0 && describeEmpty(result.list), ...gaps, ...notes];
    setOpen({
      input,
      encoding: result.guessedEncoding,
      fields: result.fields,
      warnings: sentences(warnings).slice(0, 10),
    });
    const from = sentences([input.from, sheet && `“${sheet}”`, column && `column “${column}”`]);
    setList({ ...result.list, from: from.join(', ') });
  }
  const answer = (options: ListOptions) =>
    open && load({ ...open.input, options: { ...open.input.options, ...options } });

  function takeLongPaste(event: ClipboardEvent): void {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    if (text.length < LONG_PASTE) return;
    event.preventDefault();
    void load(pasted(text));
  }

  const inUse = list ?? audit?.plan?.list;
  return (
    <>
      <textarea
        ref={area}
        rows={3}
        aria-label="URLs, one on each line"
        placeholder="Paste URLs or paths, one on each line"
        spellcheck={false}
        onPaste={takeLongPaste}
      />
      <div class="row">
        <Button onClick={() => load(pasted(area.current?.value ?? ''))}>Use these</Button>
        <FileButton label="Open file" onFile={(file) => load({ from: file.name, file })} />
        <p class="muted grow" role="status">
          {inUse
            ? `${count(inUse.size, 'URL')} ${!origin && list?.origin ? `of ${list.origin} ` : ''}from ${inUse.from}.`
            : `A list, CSV, xlsx, zip, sitemap or access log of up to ${count(MAX_URLS, 'URL')}. robots.txt judges them at once, with no page requested.`}
        </p>
      </div>
      {open?.fields && <p class="aside">{`${open.fields} ${NOT_REPEATED}`}</p>}
      <JobBar name="list" label="Reading the list" />
      {open?.choices && (
        <div class="stack callout warn" role="alert">
          <p>This can be read in more than one way. Which holds the URLs to check?</p>
          {open.choices.map(({ name, example, options }) => (
            <p key={JSON.stringify(options)} class="row">
              <Button onClick={() => answer(options)}>{name}</Button>
              <code>{example}</code>
            </p>
          ))}
        </div>
      )}
      {open?.encoding && (
        <label class="row callout warn">
          The file is not Unicode, and some URLs depend on its code page. It was read as
          <Select
            value={open.encoding}
            options={ENCODINGS}
            onChange={(encoding) => answer({ encoding })}
          />
        </label>
      )}
      {open?.warnings?.map((warning) => (
        <Warning key={warning}>{warning}</Warning>
      ))}
      {list && <SkippedRows list={list} label="Rows not checked" />}
    </>
  );
}
