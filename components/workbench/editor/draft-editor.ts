import './code.css';
import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { Annotation, type ChangeSet, StateEffect, StateField, type Text } from '@codemirror/state';
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from '@codemirror/view';
import { tagHighlighter, tags } from '@lezer/highlight';
import type { Finding } from '../../../lib/checks/finding';
import type { CrawlerVerdict } from '../../../lib/robots/crawler-verdict';
import type { DiffLine } from '../../../lib/robots/diff/line-diff';
import { matchField } from '../../../lib/robots/fields';
import type { LintResult } from '../../../lib/robots/lint';
import type { Hit } from '../../../lib/robots/lint/lint-rule';

/** More marks than this would slow typing; the list of findings still counts them all. */
const MAX_MARKS_PER_FINDING = 500;

const fromOutside = Annotation.define<true>();

/** The text may have become shorter since the line was counted. */
const lineIn = (doc: Text, line: number) => doc.line(Math.min(line, doc.lines));

/** A class on whole lines. `afterEdit` gives what becomes of the marks when the text changes. */
function lineMarks(afterEdit: (marks: DecorationSet, changes: ChangeSet) => DecorationSet) {
  const set = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (marks, { effects, docChanged, changes }) =>
      effects.find((each) => each.is(set))?.value ??
      (docChanged ? afterEdit(marks, changes) : marks),
    provide: (own) => EditorView.decorations.from(own),
  });
  function mark(doc: Text, lines: number[], look: string) {
    const ranges = lines.map((line) =>
      Decoration.line({ class: look }).range(lineIn(doc, line).from),
    );
    return set.of(Decoration.set(ranges, true));
  }
  return { field, mark };
}

const decidingLine = lineMarks((marks, changes) => marks.map(changes));
/** The lines that the last change from outside wrote. Any later change takes the marks away. */
const changedLines = lineMarks(() => Decoration.none);

/** CodeMirror, in the workbench's terms. */
export class DraftEditor {
  private readonly view: EditorView;

  constructor(
    parent: HTMLElement,
    private text: string,
    onEdit: (text: string) => void,
  ) {
    const extensions = [
      robotsSyntax,
      lineNumbers(),
      highlightSpecialChars({ addSpecialChars: /[\u00a0\u2000-\u200d\u202f\u2060\u3000]/ }),
      EditorView.contentAttributes.of({ 'aria-label': 'robots.txt draft', tabindex: '0' }),
      history(),
      lintGutter(),
      decidingLine.field,
      changedLines.field,
      placeholder('Type or paste a robots.txt here, or open a file.'),
      keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap, ...lintKeymap]),
      EditorView.updateListener.of(({ docChanged, state, transactions }) => {
        if (!docChanged || transactions.some((each) => each.annotation(fromOutside))) return;
        this.text = state.doc.toString();
        onEdit(this.text);
      }),
    ];
    this.view = new EditorView({ parent, doc: text, extensions });
  }

  show(text: string): void {
    if (text === this.text) return;
    this.text = text;
    const changes = { from: 0, to: this.view.state.doc.length, insert: text };
    this.view.dispatch({ changes, annotations: [fromOutside.of(true), isolateHistory.of('full')] });
  }

  /** One step of the history. A deletion marks the line that now stands in its place. */
  showChange(text: string, difference: readonly DiffLine[]): void {
    this.show(text);
    const lines = difference.flatMap(({ change, newLine = 1 }, at) =>
      change === 'added' || (change === 'kept' && difference[at - 1]?.change === 'removed')
        ? newLine
        : [],
    );
    const { doc } = this.view.state;
    const { from } = lineIn(doc, lines[0] ?? doc.lines);
    const scroll = EditorView.scrollIntoView(from, { y: 'start', yMargin: 60 });
    const effects = [changedLines.mark(doc, lines, 'cm-changed'), scroll];
    this.view.dispatch({ selection: { anchor: from }, effects });
    this.view.focus();
  }

  /** Findings for another text than the present one would point at the wrong lines. */
  markFindings(results: readonly LintResult[], forText: string): void {
    if (forText !== this.text) return;
    const { state } = this.view;
    const diagnostics = results.flatMap(({ finding, hits }) =>
      hits.slice(0, MAX_MARKS_PER_FINDING).map((hit) => diagnose(state.doc, finding, hit)),
    );
    this.view.dispatch(setDiagnostics(state, diagnostics));
  }

  markDeciding(verdict: CrawlerVerdict | undefined): void {
    const { doc } = this.view.state;
    const line = verdict?.rule?.line;
    const lines = line && line <= doc.lines ? [line] : [];
    const look = `cm-deciding ${verdict?.allowed ? 'good' : 'bad'}`;
    this.view.dispatch({ effects: decidingLine.mark(doc, lines, look) });
    // While the user edits, the cursor decides what is in view.
    if (line && !this.view.hasFocus) this.reveal(line);
  }

  goTo(line: number): void {
    this.view.dispatch({ selection: { anchor: this.reveal(line) } });
    this.view.focus();
  }

  applyFixes(hits: readonly Hit[], forText: string): void {
    if (forText !== this.text) return;
    const { doc } = this.view.state;
    const changes = hits.flatMap(({ line, replacement }) =>
      line && replacement !== undefined ? lineChange(doc, line, replacement) : [],
    );
    this.view.dispatch({ changes, annotations: isolateHistory.of('full') });
  }

  destroy(): void {
    this.view.destroy();
  }

  private reveal(line: number): number {
    const { from } = lineIn(this.view.state.doc, line);
    this.view.dispatch({ effects: EditorView.scrollIntoView(from, { y: 'nearest', yMargin: 80 }) });
    return from;
  }
}

function lineChange(doc: Text, line: number, replacement: string | null) {
  const { from, to } = doc.line(line);
  return replacement === null
    ? { from, to: Math.min(to + 1, doc.length) }
    : { from, to, insert: replacement };
}

function diagnose(doc: Text, finding: Finding, { line = 1, detail, replacement }: Hit): Diagnostic {
  const { from, to, text } = lineIn(doc, line);
  const apply = (view: EditorView, at: number) => {
    const current = view.state.doc.lineAt(at);
    if (current.text === text)
      view.dispatch({ changes: lineChange(view.state.doc, current.number, replacement ?? null) });
  };
  return {
    from,
    to,
    severity: finding.severity === 'note' ? 'info' : finding.severity,
    message: `${finding.message} ${detail ? `(${detail}) ` : ''}${finding.fix}`,
    actions: replacement === undefined ? [] : [{ name: 'Fix', apply }],
  };
}

const FIELD_STYLES: Record<string, string> = {
  'user-agent': 'keyword',
  allow: 'inserted',
  disallow: 'deleted',
  unknown: 'invalid',
};

const language = StreamLanguage.define<{ field?: string }>({
  startState: () => ({}),
  languageData: { commentTokens: { line: '#' } },
  token(stream, state) {
    if (stream.sol()) state.field = undefined;
    if (stream.eatSpace()) return null;
    if (stream.match(/^#.*/)) return 'comment';
    if (state.field === undefined) {
      stream.match(/^[^:#]*:|^[^\s#]+/);
      state.field = matchField(stream.current().replace(/\s*:$/, '')).field;
      return FIELD_STYLES[state.field] ?? 'propertyName';
    }
    if (stream.match(/^[*$]/)) return 'operator';
    stream.match(/^[^*$#]+/);
    return state.field === 'user-agent' ? 'strong' : null;
  },
});

const highlighter = tagHighlighter([
  { tag: tags.comment, class: 'muted' },
  { tag: tags.keyword, class: 'code-agent' },
  { tag: tags.inserted, class: 'code-allow' },
  { tag: tags.deleted, class: 'code-disallow' },
  { tag: tags.propertyName, class: 'code-record' },
  { tag: [tags.operator, tags.strong], class: 'code-strong' },
]);

const robotsSyntax = [language, syntaxHighlighting(highlighter)];
