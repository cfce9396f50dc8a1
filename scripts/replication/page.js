// Lays published figures beside ours, and marks those that differ by more than sampling error.
import { VERDICTS } from "./verdicts.js";

const LIMIT = 3;
const UNEXPLAINED = "Unexplained.";

const INTRODUCTION = `# Replication of the papers

Parsimony's figures beside those of the papers that it follows. No setting was tuned toward a published number.`;

const GUIDE = `\`npm run replicate\` runs the studies in \`examples/experiments/\` and writes this page. \`npm run replicate -- NAME...\` redoes those
whose names begin so, and carries the others over. Each is an ordinary [experiment](methods/experiment.md): open it in the window
for its full report, or raise its replications.

In a simulation's table a cell reads: published figure · **ours** (its Monte Carlo standard error). A letter marks a difference of
more than ${LIMIT} standard errors, counting the paper's own sampling error and rounding, and points to a note under the tables. Without
any real difference about one figure in 370 would be marked. Shares are in percent.

Fewer replications widen what counts as agreeing. Against a paper's 1000, a share near 50% is marked only if it is 16 points away
with 100 of ours, and 7 points with 1000. So where ours are few, an unmarked figure is weak evidence: read its standard error.`;

// A column has a `label`, and may have: `share`; `digits` to show; `printed`, the paper's digits; `rounding`, its error if it cut them.

/** The standard error of the difference. That of a share is taken at the pooled share, so that 0% and 100% have one too. */
function spreadOf({ published, value, standardError }, { share, theirs, ours }) {
  if (!share) return standardError * Math.sqrt(1 + ours / theirs);
  const pooled = theirs === Infinity ? published : (published * theirs + value * ours) / (theirs + ours);
  return Math.sqrt(pooled * (100 - pooled) * (1 / theirs + 1 / ours));
}

function differs(figure, column) {
  const gap =
    Math.abs(figure.value - figure.published) - (column.rounding ?? 0.5 * 10 ** -(column.printed ?? column.digits));
  return gap > LIMIT * spreadOf(figure, column);
}

export const numberText = (value, digits) =>
  Number.isFinite(value)
    ? value
        .toFixed(digits)
        .replace(/^-(?=[0.]*$)/, "")
        .replace("-", "−")
    : "–";
export const rowText = (cells) => `| ${cells.join(" | ")} |`;

/** `marks` collects the notes that are used, each with its letter, and counts the figures. */
function tableOf({ title, heading = "Setting", columns, rows, theirs, explain }, replications, marks) {
  const cellText = (row, position) => {
    const column = { digits: 1, theirs, ours: replications, ...columns[position] };
    const scale = column.share ? 100 : 1;
    const { value, standardError } = row.ours[position];
    const figure = {
      published: row.published[position],
      value: scale * (value ?? NaN),
      standardError: scale * (standardError ?? NaN),
    };
    const text = `**${numberText(figure.value, column.digits)}** (${numberText(figure.standardError, column.digits)})`;
    if (figure.published === null) return text;
    marks.compared++;
    const both = `${numberText(figure.published, column.printed ?? column.digits)} · ${text}`;
    if (Number.isFinite(figure.value) && !differs(figure, column)) return both;
    const note = explain?.(row.label, column.label) || UNEXPLAINED;
    if (!marks.letters.has(note)) marks.letters.set(note, String.fromCharCode(97 + marks.letters.size));
    marks.differing++;
    return `${both} ${marks.letters.get(note)}`;
  };
  return [
    title,
    "",
    rowText([heading, ...columns.map(({ label }) => label)]),
    rowText(["---", ...columns.map(() => "---:")]),
    ...rows.map((row) => rowText([row.label, ...columns.map((_, position) => cellText(row, position))])),
  ].join("\n");
}

export function sectionOf(name, study, result, { remarks, tables }) {
  const marks = { letters: new Map(), compared: 0, differing: 0 };
  const body = tables.map((table) => tableOf(table, result.replications, marks));
  const facts =
    `Design \`${name}\`: ${result.replications} replications a setting, seed ${result.seed}, ${result.failures} failed. ` +
    `Of ${marks.compared} figures compared, ${marks.differing} ${marks.differing === 1 ? "is" : "are"} marked.`;
  const notes = [...marks.letters].map(([note, letter]) => `- **${letter}.** ${note}`).join("\n");
  return [`## ${study.title}`, `${study.description} ${remarks}`, facts, ...body, notes].filter(Boolean).join("\n\n");
}

/** The sections of an earlier page, by design. */
export function sectionsIn(page) {
  const sections = page.split(/^(?=## )/m).slice(1);
  return new Map(sections.map((section) => [/^Design `(.*?)`/m.exec(section)?.[1], section.trim()]));
}

/** A row of the opening table. Its count is read from the section, which may have been carried over. */
function summaryRow(name, section) {
  const [, title] = /^## (.*)/.exec(section);
  const [, compared, differing] = /Of (\d+) figures compared, (\d+)/.exec(section).map(Number);
  const replications = /^Design `.*?`: (\d+) replications/m.exec(section)?.[1] ?? "–";
  const anchor = title
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");
  return rowText([`[${title}](#${anchor})`, replications, `${compared - differing} of ${compared}`, ...VERDICTS[name]]);
}

/** `sections` are pairs of a design's name and its text. */
export function pageOf(sections) {
  const summary = [
    rowText(["Paper and table", "Our replications", "Figures that agree", "What agrees", "What does not, and why"]),
    rowText(["---", "---:", "---:", "---", "---"]),
    ...sections.map(([name, section]) => summaryRow(name, section)),
  ].join("\n");
  return `${[INTRODUCTION, summary, GUIDE, ...sections.map(([, section]) => section)].join("\n\n")}\n`;
}
