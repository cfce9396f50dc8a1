// Apart from the schema, so that the command line starts without loading zod.
export const SEPARATORS = ["comma", "semicolon", "tab", "pipe", "space", "none"] as const;
export const DECIMAL_MARKS = ["point", "comma"] as const;
export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export const WRITTEN_FREQUENCIES = ["monthly", "quarterly", "annual"] as const;
export const LAYOUTS = ["columns", "rows", "years"] as const;

export type Separator = (typeof SEPARATORS)[number];
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];
