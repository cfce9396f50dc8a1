import { subscript } from "../wording";
import { COMMAND_SIGNS } from "./latex-text";
import { flatText, scripted } from "./scripts";

const TOKEN = /\\[A-Za-z]+|\\?[^]/gu;
const ACCENTS = new Map(
  Object.entries({
    hat: "\u0302",
    widehat: "\u0302",
    tilde: "\u0303",
    widetilde: "\u0303",
    bar: "\u0304",
    overline: "\u0304",
    dot: "\u0307",
  }),
);
/** Commands that only change the font or the spacing. */
const IGNORED =
  /^(\s|\\([ ,;:!]|math(rm|it|bf|cal|sf|scr|bb)|text(rm|it|bf)?|operatorname|boldsymbol|bm|rm|it|bf|cal|left|right))$/;
const WORDS = /^\\(log|ln|exp|min|max)$/;
const ORDINARY = /^[\p{L}\p{N}()[\]+*/,.=|<>:;!]$/u;
const LONGEST = 200;

/**
 * A TeX name from a model file as text: Greek letters, signs, accents, subscripts and superscripts. Undefined if it
 * holds anything else. Nothing of the source reaches LaTeX as a command, since the result is escaped like any text.
 */
export function symbolFromTex(tex: string | undefined): string | undefined {
  if (!tex || tex.length > LONGEST) return undefined;
  const tokens = (tex.match(TOKEN) ?? []).filter((token) => !IGNORED.test(token));
  let isKnown = true;

  const group = (): string => {
    let text = "";
    while (tokens.length > 0 && tokens[0] !== "}") text += atom();
    return text;
  };
  const atom = (): string => {
    const token = tokens.shift() ?? "";
    if (token === "{") {
      const inner = group();
      isKnown &&= tokens.shift() === "}";
      return inner;
    }
    if (token === "_" || token === "^") {
      const inner = flatText(atom());
      if (token === "_" && /^\d+$/.test(inner)) return subscript(inner);
      isKnown &&= inner !== "";
      return scripted(token, inner);
    }
    if (token === "-" || token === "'") return token === "-" ? "−" : "′";
    if (WORDS.test(token)) return `${token.slice(1)} `;
    if (/^\\[_%&#]$/.test(token)) return token.slice(1);
    const command = token.startsWith("\\") ? token.slice(1) : "";
    const accent = ACCENTS.get(command);
    if (accent) return atom().replace(/^\P{M}/u, (letter) => letter + accent);
    const sign = COMMAND_SIGNS.get(command) ?? (ORDINARY.test(token) ? token : undefined);
    isKnown &&= sign !== undefined;
    return sign ?? "";
  };

  const text = group()
    .replace(/ (?=\(|$)/g, "")
    .normalize("NFC");
  return isKnown && tokens.length === 0 && text ? text : undefined;
}
