import { folded } from "./month-names";

const NAMES = {
  year: /^(?:(?:fiscal|calendar)[ _]?)?(?:years?|yr|yyyy|jahr|annee|ano|anno|jaar|ar|rok|yıl|год|年|年份)$/,
  quarter: /^(?:quarter|qtr|qu?|quartal|trimestre|trim|kwartaal|kvartal|квартал)$/,
  month: /^(?:month|mon|mo|mth|mm?|monat|mois|mes|mese|maand|manad|месяц|月)$/,
  day: /^(?:day|dd?|tag|jour|dia|giorno|dag|день|日)$/,
};
const DATE_WORD =
  /(?:^|[^a-z])(?:date|time|timestamp|datetime|period|periode|periodo|datum|zeit|fecha|ym|yq|yyyymm(?:dd)?|caldt|datadate|yearmon(?:th)?)(?:$|[^a-z])/;
const DATE_WHOLE = /^(?:t|obs\.?|data|дата|日期|日付)$/;
const ALSO_DATES =
  /(?:^|[^a-z])(?:dates|tarih)(?:$|[^a-z])|^(?:quarters|months|periods|obs[^a-z](?!val|stat|flag|conf).*)$/;
/** yyyyq, year_month, YearQtr, qdate, decimal year: with all but the letters taken out. */
const DATE_COMPOUND =
  /^(?:(?:y+|yr|year)(?:q+|qtr|quarter|m+|mo|mon|mth|month)|(?:[qmdy]|sas|obs|ref|cal|dec|decimal|num)dates?|date(?:[qmy]|num|frac|fraction)|(?:dec|decimal|frac|fractional)(?:year|yr)|year(?:frac|fraction|dec|decimal)|timeperiod)$/;

export const isNamed = (part: keyof typeof NAMES, name: string): boolean => NAMES[part].test(folded(name));

export function isDateName(name: string): boolean {
  return [DATE_WORD, DATE_WHOLE, NAMES.year, NAMES.quarter, NAMES.month].some((pattern) => pattern.test(folded(name)));
}

/** Also the names that are enough to try a column's numbers as dates, though not to tell a header by. */
export function mayNameDates(name: string): boolean {
  const plain = folded(name);
  return isDateName(name) || ALSO_DATES.test(plain) || DATE_COMPOUND.test(plain.replace(/[-_.:/ ]/g, ""));
}
