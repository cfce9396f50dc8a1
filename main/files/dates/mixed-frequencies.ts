import { WRITTEN_FREQUENCIES } from "../../../shared/data/read-choices";
import { InputError } from "../../../shared/input-error";
import { countOf, listOf, quoted } from "../../../shared/wording";
import { pickRows, textColumn, textOf, type Draft } from "../reading/draft";
import { option, type Reading } from "../reading/reading";
import { likelyDateColumns } from "./candidates";
import { parseWrittenDate } from "./written-date";

const MONTHS = { monthly: 1, quarterly: 3, annual: 12 } as const;
/** Three thousand years of months. */
const MOST_PERIODS = 36_000;

/** Statistical offices list years, quarters and months in one column. This keeps the rows of one of them. */
export function oneFrequency(draft: Draft, reading: Reading): Draft {
  const { frequency: given, dateColumn = draft.dateColumn } = reading.options;
  const column =
    dateColumn === undefined ? likelyDateColumns(draft)[0] : draft.columns.find(({ name }) => name === dateColumn);
  if (column?.type !== "text" || column.levels.length > MOST_PERIODS) return draft;
  const lengths = column.levels.map((level) => {
    const date = parseWrittenDate(level);
    return date?.form === "period" ? date.months : date?.form === "part" && date.padded ? 1 : 0;
  });
  const present = WRITTEN_FREQUENCIES.filter(
    (name) => lengths.filter((months) => months === MONTHS[name]).length > (given ? 0 : 1),
  );
  if (lengths.includes(0) || present.length < 2) return draft;
  if (given && !present.includes(given)) {
    throw new InputError(`It has no ${given} rows. Set ${option("frequency")} to ${listOf(present, "or")}.`);
  }
  if (!given) {
    reading.ask({
      option: "frequency",
      text: `The column ${quoted(column.name)} mixes ${listOf(present)} rows, of which one kind can be read.`,
      choices: present.map((value) => ({ value, meaning: `the ${value} rows` })),
    });
  }
  const wanted = reading.use("frequency") ?? present[0];
  const rows = column.codes
    .map((_, row) => row)
    .filter((row) => column.codes[row] < 0 || lengths[column.codes[row]] === MONTHS[wanted]);
  reading.note(`Left out: ${countOf(draft.rows - rows.length, "row")} other than the ${wanted} ones.`);
  const dates = textColumn(column.name, rows.length, (i) => textOf(column, rows[i]));
  return {
    ...draft,
    rows: rows.length,
    columns: draft.columns.map((other) => (other === column ? dates : pickRows(other, rows))),
    place: (i) => draft.place(rows[i]),
  };
}
