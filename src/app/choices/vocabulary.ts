// What a column's header says about it, in the languages in which ad platforms commonly export.

/** Such as "total revenue" for total_revenue or TotalRevenue, and "cout" for "Coût". */
function wordsOf(title: string): string {
  return title
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, "$1 $2")
    .replaceAll("_", " ")
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .normalize()
    .toLowerCase();
}

/** Any of these patterns as a whole word. Scripts without spaces need no boundary. */
function anyOf(spaced: string, unspaced = ""): RegExp {
  const whole = String.raw`(?<!\p{L})(?:${spaced.replaceAll(" ", "|")})(?!\p{L})`;
  return new RegExp([whole, ...unspaced.split(" ").filter(Boolean)].join("|"), "u");
}

// In each list, the likeliest comes first.
const BIDDERS = [
  anyOf(
    "advertisers? bidders? buyers? werbetreibender? bieter annonceur anunciante inserzionista adverteerder reklamodawca рекламодатель",
    "广告主 広告主 광고주",
  ),
  anyOf("brand dsp demand client customer account kunde"),
  anyOf(
    "campaigns? kampagne campagne campana campanha campagna kampania кампания",
    "广告系列 キャンペーン 캠페인",
  ),
];
const ATTRIBUTES = [
  anyOf("device platform gerat appareil dispositivo"),
  anyOf("site domain app placement"),
  anyOf("age alter edad"),
  anyOf("gender sex geschlecht sexe"),
  anyOf("interests? interesse audience segment"),
  anyOf("geo country region state city land pays pais"),
  anyOf("os browser keyword format size banner hour weekday"),
];
const WEIGHTS = [
  anyOf(
    "imps? impr impress\\p{L}* impresiones vertoningen weergaven wyswietlenia gosterim\\p{L}* показы",
    "展示次数 表示回数 インプレッション 노출",
  ),
  anyOf("weights? auctions displays wins volume"),
];
const SPEND = anyOf(
  "spend spent ausgaben ausgegeben\\p{L}* depenses? gastos? gastado spesa speso uitgaven wydatki harcama расходы?",
  "花费 消化金額 지출",
);
const TOTALS = anyOf(
  "costs? revenue earnings kosten umsatz einnahmen erlose? couts? revenus coste costo custo ingresos receita ricavi koszt kostnad maliyet стоимость доход",
  "费用 費用 收入 収益 비용 수익",
);
const PER_THOUSAND = anyOf("[aev]?cpm rpm tkp per.(?:mille|thousand|1.?000.impr\\p{L}*|impression)");
const PRICES = anyOf("bid price gebot preis prix enchere precio puja prezzo preco цена ставка");
/** These may be either, or no payment at all. */
const VAGUE = anyOf("value amount income betrag wert montant importe valor");
/** Figures that no bidder pays for an auction, and that count no auctions. */
const OTHER_FIGURES = anyOf(
  "conv conversions? sales purchases? roas budget floor reserve fees? tax margin profit target lifetime installs? " +
    "requests? responses? clicks? klicks clics results? reach frequency cp[acilv] ctr rate share percent " +
    "viewable measurable unique unfilled lost adjustment",
  "% 率",
);
/** Of those, the ones that could serve as a weight for want of a better. */
const COUNTS = anyOf("requests? responses? clicks? klicks clics reach viewable measurable unique");
const RATIO = anyOf("per pro par por avg average mean", "/");
const DATE = anyOf(
  "date datum fecha day tag week month year time period starts? ends? дата",
  "日期 日付 날짜",
);
const IDENTIFIER = anyOf("id code number no");
/** These belong to a bidder, and say nothing of a visitor. */
const BIDDER_SIDE = anyOf("order line.item creative ad.(?:set|group|name|id) currency wahrung status");
const ABOUT_A_BIDDER = anyOf("type status state category currency objective strategy");

export interface Meaning {
  /** Each of these is a place in a list of likely names, or -1. */
  readonly bidder: number;
  readonly attribute: number;
  readonly weight: number;
  /** Whether it names a payment for the whole row, one for each unit of weight, or one that may be either. */
  readonly payment: "total" | "value" | "vague" | undefined;
  /** Whether the name leaves no doubt of that, as "Spend" and "CPM" do, but not "Cost". */
  readonly isPlain: boolean;
  readonly isOtherFigure: boolean;
  readonly isCount: boolean;
  readonly isDate: boolean;
  readonly isIdentifier: boolean;
  readonly isOfBidder: boolean;
}

function paymentIn(words: string): Meaning["payment"] {
  if (PER_THOUSAND.test(words) || PRICES.test(words)) return "value";
  if (SPEND.test(words) || TOTALS.test(words)) return "total";
  return VAGUE.test(words) ? "vague" : undefined;
}

export function meaningOf(title: string): Meaning {
  const words = wordsOf(title);
  const placeIn = (list: readonly RegExp[]): number => list.findIndex((pattern) => pattern.test(words));
  const isIdentifier = IDENTIFIER.test(words) && placeIn(WEIGHTS) < 0;
  const isOtherFigure = OTHER_FIGURES.test(words) || (RATIO.test(words) && paymentIn(words) !== "value");
  const payment = isOtherFigure || isIdentifier ? undefined : paymentIn(words);
  return {
    bidder: ABOUT_A_BIDDER.test(words) ? -1 : placeIn(BIDDERS),
    attribute: placeIn(ATTRIBUTES),
    weight: isOtherFigure || payment ? -1 : placeIn(WEIGHTS),
    payment,
    isPlain: SPEND.test(words) || PER_THOUSAND.test(words),
    isOtherFigure,
    isCount: COUNTS.test(words) && !RATIO.test(words),
    isDate: DATE.test(words),
    isIdentifier,
    isOfBidder: BIDDER_SIDE.test(words) || placeIn(BIDDERS) >= 0,
  };
}
