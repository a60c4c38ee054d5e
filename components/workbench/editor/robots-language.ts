import { StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import { tagHighlighter, tags } from '@lezer/highlight';
import { matchField } from '../../../lib/robots/fields';
import './code.css';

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

export const robotsSyntax = [language, syntaxHighlighting(highlighter)];
