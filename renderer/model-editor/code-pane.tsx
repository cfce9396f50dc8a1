import { defaultKeymap } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { lintGutter, setDiagnostics, type Diagnostic } from "@codemirror/lint";
import { Annotation, type Text } from "@codemirror/state";
import { EditorView, highlightActiveLineGutter, keymap, lineNumbers } from "@codemirror/view";
import { useEffect, useEffectEvent, useImperativeHandle, useRef, type ReactElement, type Ref } from "react";
import type { Fault, Place } from "../../shared/model-file/place";
import { matlabLanguage, modelLanguage } from "./language";

export interface CodeHandle {
  goTo(place: Place): void;
}

interface CodePaneProps {
  readonly text: string;
  /** An error in this file. */
  readonly fault: Fault | null;
  readonly isMatlab: boolean;
  /** Where to start. */
  readonly opening?: Place;
  readonly ref: Ref<CodeHandle>;
  onChange(text: string): void;
}

const THEME = EditorView.theme({
  "&": { height: "100%", fontSize: "var(--body)" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--mono)", lineHeight: "1.55", scrollbarWidth: "thin" },
  ".cm-content": { padding: "10px 0", caretColor: "var(--text)" },
  ".cm-gutters": { border: "none", background: "var(--surface)", color: "var(--muted)" },
  ".cm-activeLineGutter": { background: "none" },
  "&.cm-focused .cm-activeLineGutter": { background: "var(--accent-soft)", color: "var(--text)" },
  "&.cm-focused .cm-matchingBracket": { background: "var(--accent-soft)", outline: "1px solid var(--control-line)" },
  ".cm-lintRange-error": { background: "var(--error-soft)", textDecoration: "underline wavy var(--error)" },
  ".cm-lint-marker-error": {
    content: "normal",
    width: "8px",
    height: "8px",
    margin: "3px",
    borderRadius: "50%",
    background: "var(--error)",
  },
  ".cm-tooltip": {
    maxWidth: "420px",
    border: "1px solid var(--line)",
    background: "var(--panel)",
    boxShadow: "var(--shadow)",
  },
});

/** Marks a change that came from the project, as by undo, and need not be sent back to it. */
const fromOutside = Annotation.define<boolean>();

function offsetOf(document: Text, { line, column }: Place): number {
  const { from, to } = document.line(Math.min(line, document.lines));
  return Math.min(from + column - 1, to);
}

function diagnosticOf(document: Text, { place, message }: Fault): Diagnostic {
  const at = offsetOf(document, place);
  const line = document.lineAt(at);
  const length = /^(\w+|.)/.exec(line.text.slice(at - line.from))?.[0].length ?? 0;
  return { from: length > 0 ? at : Math.max(line.from, at - 1), to: at + length, severity: "error", message };
}

function moveTo(view: EditorView, place: Place): void {
  const anchor = offsetOf(view.state.doc, place);
  view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: "center" }) });
  view.focus();
}

/** Changes only the part that differs, so that the view stays where it is. */
function replaceText(view: EditorView, text: string): void {
  const [before, after] = [view.state.doc.toString(), text.replace(/\r\n?/g, "\n")];
  if (before === after) return;
  let from = 0;
  while (before[from] === after[from]) from++;
  let kept = 0;
  while (kept < Math.min(before.length, after.length) - from && before.at(-1 - kept) === after.at(-1 - kept)) kept++;
  view.dispatch({
    changes: { from, to: before.length - kept, insert: after.slice(from, after.length - kept) },
    selection: { anchor: after.length - kept },
    scrollIntoView: true,
    annotations: fromOutside.of(true),
  });
}

/** CodeMirror, in a shadow root, where it can use constructed style sheets under the content security policy. */
export default function CodePane({ text, fault, isMatlab, opening, ref, onChange }: CodePaneProps): ReactElement {
  const host = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(null);
  const report = useEffectEvent(onChange);
  const first = useEffectEvent(() => ({ text, isMatlab, opening }));
  useEffect(() => {
    const root = host.current?.shadowRoot ?? host.current?.attachShadow({ mode: "open" });
    const start = first();
    const view = new EditorView({
      root,
      parent: root,
      doc: start.text,
      extensions: [
        lintGutter(),
        lineNumbers(),
        highlightActiveLineGutter(),
        bracketMatching(),
        keymap.of(defaultKeymap),
        start.isMatlab ? matlabLanguage : modelLanguage,
        THEME,
        EditorView.contentAttributes.of({ "aria-label": "Model file", tabindex: "0" }),
        EditorView.updateListener.of(({ docChanged, transactions, state }) => {
          if (docChanged && !transactions.some((one) => one.annotation(fromOutside))) report(state.doc.toString());
        }),
      ],
    });
    editor.current = view;
    if (start.opening) moveTo(view, start.opening);
    return () => view.destroy();
  }, []);
  useEffect(() => void (editor.current && replaceText(editor.current, text)), [text]);
  useEffect(() => {
    const view = editor.current;
    view?.dispatch(setDiagnostics(view.state, fault ? [diagnosticOf(view.state.doc, fault)] : []));
  }, [fault]);
  useImperativeHandle(ref, () => ({ goTo: (place) => void (editor.current && moveTo(editor.current, place)) }));
  return <div ref={host} className="code-pane" />;
}
