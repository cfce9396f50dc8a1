import { scriptRuns } from "./scripts";

/** Reads "α alpha β beta" as pairs of a character and what is written for it. */
function pairs(list: string, write: (name: string) => string): [string, string][] {
  const words = list.trim().split(/\s+/);
  return words.flatMap((word, at) => (at % 2 === 0 ? [[word, write(words[at + 1])] as [string, string]] : []));
}

const MATHEMATICS = new Map([
  ...pairs(
    `α alpha β beta γ gamma δ delta ε varepsilon ϵ epsilon ζ zeta η eta θ theta ϑ vartheta ι iota κ kappa λ lambda
    μ mu µ mu ν nu ξ xi π pi ϖ varpi ρ rho ϱ varrho σ sigma ς varsigma τ tau υ upsilon φ varphi ϕ phi χ chi ψ psi ω omega
    Γ Gamma Δ Delta ∆ Delta Θ Theta Λ Lambda Ξ Xi Π Pi Σ Sigma Υ Upsilon Φ Phi Ψ Psi Ω Omega
    × times ÷ div ± pm ∓ mp · cdot ⋅ cdot ∗ ast ∘ circ ≤ leq ≥ geq ≠ neq ≈ approx ≡ equiv ∼ sim ≃ simeq ≅ cong ∝ propto
    ≪ ll ≫ gg ≺ prec ≻ succ ∞ infty √ surd ∑ sum ∏ prod ∫ int ∂ partial ∇ nabla ∈ in ∉ notin ⊂ subset ⊃ supset
    ⊆ subseteq ⊇ supseteq ∪ cup ∩ cap ∅ emptyset ∀ forall ∃ exists ¬ neg ∧ wedge ∨ vee ⊗ otimes ⊕ oplus ⊥ perp ⊤ top
    → rightarrow ← leftarrow ↔ leftrightarrow ↑ uparrow ↓ downarrow ⇒ Rightarrow ⇐ Leftarrow ⇔ Leftrightarrow ↦ mapsto
    ⌊ lfloor ⌋ rfloor ⌈ lceil ⌉ rceil ⟨ langle ⟩ rangle ‖ Vert ∣ mid ⋯ cdots ℓ ell ★ bigstar ✓ checkmark ✗ times
    ● bullet ○ circ ■ blacksquare □ square ▲ blacktriangle ▼ blacktriangledown ◀ blacktriangleleft ▶ blacktriangleright
    ◆ blacklozenge ◇ lozenge △ triangle ℝ mathbb{R} ℕ mathbb{N} ℤ mathbb{Z}`,
    (name) => `\\${name}`,
  ),
  ...pairs("Α A Β B Ε E Ζ Z Η H Ι I Κ K Μ M Ν N Ο O Ρ P Τ T Χ X", (letter) => `\\mathrm{${letter}}`),
  ...pairs("ο o − - < < > > | | ′ {}' ″ {}''", (symbol) => symbol),
]);

/** The character that a command such as `alpha` or `times` stands for. */
export const COMMAND_SIGNS: ReadonlyMap<string, string> = new Map([
  ...[...MATHEMATICS].reverse().map(([sign, command]) => [command.replace(/^\\/, ""), sign] as const),
  ["star", "*"],
  ["ast", "*"],
  ["prime", "′"],
]);

const TEXT = new Map([
  ...[..."&%$#_{}"].map((special): [string, string] => [special, `\\${special}`]),
  ...pairs(
    `\\ textbackslash ~ textasciitilde ^ textasciicircum \` textasciigrave … dots € texteuro
    • textbullet † dag ‡ ddag ‰ textperthousand ™ texttrademark`,
    (name) => `\\${name}{}`,
  ),
  // A bracket or star after the end of a table's row would be read as its option.
  ...pairs("[ {[} ] {]} * {*} – -- — --- ‑ - ‘ ` ’ ' “ `` ” ''", (written) => written),
  // So written, it also works in a paper that has not chosen T1 fonts.
  ['"', "\\UseTextSymbol{T1}{\\textquotedbl}"],
  ["\u00a0", "~"],
  ["\u2009", "\\,"],
  ["\u202f", "\\,"],
]);

/** Combining marks, with their commands in text and in mathematics. */
const ACCENTS = new Map<string, readonly [string, string?]>([
  ["\u0300", ["`", "grave"]],
  ["\u0301", ["'", "acute"]],
  ["\u0302", ["^", "hat"]],
  ["\u0303", ["~", "tilde"]],
  ["\u0304", ["=", "bar"]],
  ["\u0305", ["=", "bar"]],
  ["\u0306", ["u", "breve"]],
  ["\u0307", [".", "dot"]],
  ["\u0308", ['"', "ddot"]],
  ["\u030a", ["r"]],
  ["\u030b", ["H"]],
  ["\u030c", ["v", "check"]],
  ["\u0323", ["d"]],
  ["\u0326", ["c"]],
  ["\u0327", ["c"]],
]);

/** What pdfLaTeX reads as it stands, with T1 fonts. */
const PLAIN = /^(?![ĦħĸĿŀŉŦŧ])[ -~¡-ž]$/;
const RAISED = "⁰¹²³⁴-⁾ⁱⁿʰ-ʸˡ-ˣᴬ-ᵡᶜᶠᶻ";
const LOWERED = "₀-₎ₐ-ₜᵢ-ᵪⱼ";
const TOKEN = new RegExp(`([${RAISED}]+)|([${LOWERED}]+)|\\P{M}\\p{M}*|\\p{M}+`, "gu");

function accented(cluster: string): string | undefined {
  const [base, ...marks] = MATHEMATICS.has(cluster) ? cluster : cluster.normalize("NFD");
  const symbol = MATHEMATICS.get(base);
  if (!symbol && !/[a-z]/i.test(base)) return undefined;
  let written = symbol ?? base;
  for (const mark of marks) {
    const command = ACCENTS.get(mark)?.[symbol ? 1 : 0];
    if (!command) return undefined;
    written = `\\${command}{${written}}`;
  }
  return symbol ? `$${written}$` : written;
}

/** pdfLaTeX stops at a character that it has no font for, so it gets the code point. XeTeX and LuaTeX get the text. */
function beyondPdfLatex(cluster: string): string {
  const codes = [...cluster].map((character) => character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0"));
  return `\\ifdefined\\Umathchar{${cluster}}\\else{${codes.map((code) => `[U+${code}]`).join("")}}\\allowbreak\\fi{}`;
}

function write(cluster: string): string {
  const known = TEXT.get(cluster) ?? (MATHEMATICS.has(cluster) || !PLAIN.test(cluster) ? accented(cluster) : cluster);
  if (known !== undefined) return known;
  const [base, ...marks] = cluster;
  return marks.length > 0 ? write(base) + beyondPdfLatex(marks.join("")) : beyondPdfLatex(cluster);
}

function plainText(text: string): string {
  const tidy = text.normalize("NFC").replace(/[^\S\u00a0\u2009\u202f]|\p{Cc}/gu, " ");
  return tidy.replace(TOKEN, (token: string, raised: string | undefined, lowered: string | undefined, at: number) => {
    if (raised || lowered) {
      const level = [...token.normalize("NFKC")].map(write).join("");
      return `\\text${raised ? "super" : "sub"}script{${level}}`;
    }
    // Two of these would be set as one sign.
    const ligature = /^([-–—][-–—]|['’]['’]|,,|[!?‘]‘)/.test(tidy.slice(at, at + 2));
    return write(token) + (ligature ? "{}" : "");
  });
}

/** Any text, written so that LaTeX prints it as it stands. It may need the package amssymb. */
export const latexText = (text: string): string =>
  scriptRuns(text)
    .map((run) => (run.level === "base" ? plainText(run.text) : `\\text${run.level}script{${plainText(run.text)}}`))
    .join("");
