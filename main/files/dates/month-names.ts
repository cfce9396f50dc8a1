/** English, German, French, Spanish, Italian, Portuguese, Dutch, Scandinavian, Polish, Turkish and Russian. */
const NAMES = [
  "january januar janner janvier enero gennaio janeiro januari styczen stycznia ocak январь января",
  "february februar fevrier febrero febbraio fevereiro februari luty lutego subat февраль февраля",
  "march marz maerz mrz mars marzo marco maart mrt marts marzec marca mart март марта",
  "april avril abril aprile kwiecien kwietnia nisan апрель апреля",
  "may mai mayo maggio maio mei maj maja mayıs маи мая",
  "june juni juin junio giugno junho czerwiec czerwca haziran июнь июня",
  "july juli juillet julio luglio julho lipiec lipca temmuz июль июля",
  "august aout agosto augustus augusti sierpien sierpnia agustos август августа",
  "september septembre septiembre setiembre settembre setembro wrzesien wrzesnia eylul сентябрь сентября",
  "october oktober octobre octubre ottobre outubro pazdziernik pazdziernika ekim октябрь октября",
  "november novembre noviembre novembro listopad listopada kasım ноябрь ноября",
  "december dezember decembre diciembre dicembre dezembro desember grudzien grudnia aralık декабрь декабря",
];

/** Every beginning of three letters or more; 0 where two months share it. */
const MONTHS = new Map<string, number>();
NAMES.forEach((names, index) => {
  for (const name of names.split(" ")) {
    for (let length = 3; length <= name.length; length++) {
      const start = name.slice(0, length);
      MONTHS.set(start, (MONTHS.get(start) ?? index + 1) === index + 1 ? index + 1 : 0);
    }
  }
});

/** In lower case and without accents. */
export function folded(text: string): string {
  const lower = text.toLowerCase();
  return /^[ -~]*$/.test(lower) ? lower : lower.normalize("NFKD").replace(/\p{M}/gu, "").normalize("NFC");
}

/** The month, from 1, that a folded name or abbreviation means; 0 if none. */
export function monthNamed(word: string): number {
  return MONTHS.get(word) ?? 0;
}
