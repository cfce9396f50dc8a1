import { HighlightStyle, StreamLanguage, syntaxHighlighting, type StringStream } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { SKIPPED_BLOCKS, SKIPPED_COMMANDS, STATEMENTS } from "../../shared/model-file/syntax/keywords";

const KEYWORDS = new Set([
  ...STATEMENTS,
  ...SKIPPED_BLOCKS,
  ...SKIPPED_COMMANDS,
  "end",
  "stderr",
  "corr",
  "expectation",
  "steady_state",
]);

interface State {
  inComment: boolean;
}

function token(stream: StringStream, state: State): string | null {
  if (state.inComment || stream.match("/*")) {
    state.inComment = !stream.match(/.*?\*\//);
    if (state.inComment) stream.skipToEnd();
    return "comment";
  }
  if (stream.match(/(\/\/|%).*/)) return "comment";
  if (stream.match(/@#\s*\w*|@\{[^}]*\}/)) return "meta";
  if (stream.match(/'[^']*'|"[^"]*"|\$[^$]*\$/)) return "string";
  if (stream.match(/\(\s*[-+]\d+\s*\)/)) return "labelName";
  if (stream.match(/(\d+\.?\d*|\.\d+)([ed][-+]?\d+)?/i)) return "number";
  if (stream.match(/\w+/)) return KEYWORDS.has(stream.current().toLowerCase()) ? "keyword" : null;
  return stream.next() === "#" ? "keyword" : null;
}

const MATLAB_KEYWORD =
  /^(function|end|if|elseif|else|for|while|switch|case|otherwise|try|catch|break|continue|return|global)$/;

function matlabToken(stream: StringStream): string | null {
  if (stream.match(/(%|\.\.\.).*/)) return "comment";
  if (stream.match(/'[^']*'|"[^"]*"/)) return "string";
  if (stream.match(/(\d+\.?\d*|\.\d+)([ed][-+]?\d+)?/i)) return "number";
  // A quotation mark after a value transposes it.
  if (stream.match(/(\w+|[)\]}.])'*/)) return MATLAB_KEYWORD.test(stream.current()) ? "keyword" : null;
  stream.next();
  return null;
}

const COLOURS = HighlightStyle.define([
  { tag: tags.comment, color: "var(--muted)", fontStyle: "italic" },
  { tag: tags.keyword, color: "var(--accent)", fontWeight: "600" },
  { tag: [tags.meta, tags.labelName], color: "var(--code-timing)" },
  { tag: tags.string, color: "var(--warning)" },
  { tag: tags.number, color: "var(--code-number)" },
]);

/** Highlighting for Dynare's language. */
export const modelLanguage: Extension = [
  StreamLanguage.define<State>({
    startState: () => ({ inComment: false }),
    token,
    languageData: { commentTokens: { line: "//" } },
  }),
  syntaxHighlighting(COLOURS),
];

export const matlabLanguage: Extension = [
  StreamLanguage.define({ token: matlabToken, languageData: { commentTokens: { line: "%" } } }),
  syntaxHighlighting(COLOURS),
];
