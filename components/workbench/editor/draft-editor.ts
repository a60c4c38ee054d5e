import { defaultKeymap, history, historyKeymap, isolateHistory } from '@codemirror/commands';
import { type Diagnostic, lintGutter, lintKeymap, setDiagnostics } from '@codemirror/lint';
import { searchKeymap } from '@codemirror/search';
import { Annotation, StateEffect, StateField, type Text } from '@codemirror/state';
import {
  Decoration,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from '@codemirror/view';
import type { DiffLine } from '../../../lib/robots/diff/line-diff';
import type { LintResult } from '../../../lib/robots/lint';
import type { Hit } from '../../../lib/robots/lint/lint-rule';
import { robotsSyntax } from './robots-language';

/** More marks than this would slow typing; the list of findings still counts them all. */
const MAX_MARKS_PER_FINDING = 500;

export interface DecidingLine {
  line: number;
  allowed: boolean;
}

const fromOutside = Annotation.define<true>();
const setDeciding = StateEffect.define<DecidingLine | undefined>();

const decidingLine = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, changes, newDoc }) {
    const effect = effects.find((each) => each.is(setDeciding));
    if (!effect) return marks.map(changes);
    const deciding: DecidingLine | undefined = effect.value;
    if (!deciding || deciding.line > newDoc.lines) return Decoration.none;
    const mark = Decoration.line({ class: `cm-deciding ${deciding.allowed ? 'good' : 'bad'}` });
    return Decoration.set(mark.range(newDoc.line(deciding.line).from));
  },
  provide: (field) => EditorView.decorations.from(field),
});

const setChanged = StateEffect.define<number[]>();

/** The lines that the last change from outside wrote. Any later change takes the marks away. */
const changedLines = StateField.define({
  create: () => Decoration.none,
  update(marks, { effects, docChanged, newDoc }) {
    const lines: number[] | undefined = effects.find((each) => each.is(setChanged))?.value;
    if (!lines) return docChanged ? Decoration.none : marks;
    const mark = Decoration.line({ class: 'cm-changed' });
    return Decoration.set(
      lines.map((line) => mark.range(newDoc.line(Math.min(line, newDoc.lines)).from)),
      true,
    );
  },
  provide: (field) => EditorView.decorations.from(field),
});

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
      decidingLine,
      changedLines,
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
    const { from } = doc.line(Math.min(lines[0] ?? doc.lines, doc.lines));
    this.view.dispatch({
      selection: { anchor: from },
      effects: [setChanged.of(lines), EditorView.scrollIntoView(from, { y: 'start', yMargin: 60 })],
    });
    this.view.focus();
  }

  /** Findings for another text than the present one would point at the wrong lines. */
  markFindings(results: readonly LintResult[], forText: string): void {
    if (forText !== this.text) return;
    const diagnostics = results.flatMap((result) =>
      result.hits
        .slice(0, MAX_MARKS_PER_FINDING)
        .map((hit) => diagnose(this.view.state.doc, result, hit)),
    );
    this.view.dispatch(setDiagnostics(this.view.state, diagnostics));
  }

  markDeciding(deciding: DecidingLine | undefined): void {
    this.view.dispatch({ effects: setDeciding.of(deciding) });
    // While the user edits, the cursor decides what is in view.
    if (deciding && !this.view.hasFocus) this.reveal(deciding.line);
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
    const { doc } = this.view.state;
    const { from } = doc.line(Math.min(line, doc.lines));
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

function diagnose(
  doc: Text,
  { finding }: LintResult,
  { line = 1, detail, replacement }: Hit,
): Diagnostic {
  const { from, to, text } = doc.line(Math.min(line, doc.lines));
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
