// The names of months and weekdays, as the platform's own locale data spells them.

/** Of two languages that use one word differently, the earlier decides. */
const LANGUAGES = "en de fr es it pt nl sv da nb fi pl cs hu ro tr ru uk el id ja ko zh".split(" ");
const SHORTEST_ABBREVIATION = 3;
const FIRST_MONDAY = Date.UTC(2001, 0, 1);
export const DAY = 86_400_000;

/** A word without its case, accents and dots. */
export function plainWord(word: string): string {
  return word
    .toLowerCase()
    .normalize("NFD")
    .replace(/[\u0300-\u036f.]/g, "")
    .normalize();
}

class CalendarNames {
  /** English comes first and alone, since each further language takes time to load. */
  private readonly tables: Map<string, number>[] = [];

  constructor(
    private readonly field: "month" | "weekday",
    private readonly dates: readonly number[],
  ) {}

  /** The word's position in the calendar, from 0. */
  find(word: string): number | undefined {
    const plain = plainWord(word);
    return (
      (this.tables[0] ??= this.load(LANGUAGES.slice(0, 1))).get(plain) ??
      (this.tables[1] ??= this.load(LANGUAGES.slice(1))).get(plain)
    );
  }

  /** What the words mean in the one language that has most of them. "Ma" is Monday or Tuesday by its company. */
  findAll(words: readonly string[]): (number | undefined)[] {
    let best: (number | undefined)[] = [];
    const count = (places: typeof best): number => places.filter((place) => place !== undefined).length;
    for (const language of LANGUAGES) {
      const table = this.load([language]);
      const places = words.map((word) => table.get(plainWord(word)));
      if (count(places) > count(best)) best = places;
      if (count(best) === words.length) break;
    }
    return best;
  }

  private readonly spellings = new Map<string, (readonly [string, number])[]>();

  private load(languages: readonly string[]): Map<string, number> {
    return new Map(languages.flatMap((language) => this.spellingsIn(language)).reverse());
  }

  /** Whole names and the usual short ones, and then every start of a name that fits no other. */
  private spellingsIn(language: string): (readonly [string, number])[] {
    const known = this.spellings.get(language);
    if (known) return known;
    const { field, dates } = this;
    // Many languages decline a month that follows a day.
    const styles = field === "month" ? [{}, { day: "numeric" } as const] : [{}];
    const names = (["long", "short"] as const)
      .flatMap((width) => styles.map((style) => ({ ...style, [field]: width, timeZone: "UTC" })))
      .map((options) => new Intl.DateTimeFormat(language, options))
      .flatMap((format) =>
        dates.map((date, place) => {
          const name = format.formatToParts(date).find(({ type }) => type === field)?.value ?? "";
          return [plainWord(name), place] as const;
        }),
      )
      .filter(([name]) => /\p{L}/u.test(name));
    const starts = names
      .flatMap(([name, place]) => Array.from(name, (_, end) => [name.slice(0, end + 1), place] as const))
      .filter(([start]) => start.length >= SHORTEST_ABBREVIATION)
      .filter(([start, place]) => names.every(([name, other]) => other === place || !name.startsWith(start)));
    const spellings = [...names, ...starts];
    this.spellings.set(language, spellings);
    return spellings;
  }
}

export const MONTHS = new CalendarNames(
  "month",
  Array.from({ length: 12 }, (_, month) => Date.UTC(2001, month, 1)),
);

/** From Monday, as in ISO 8601. */
export const WEEKDAYS = new CalendarNames(
  "weekday",
  Array.from({ length: 7 }, (_, day) => FIRST_MONDAY + day * DAY),
);
