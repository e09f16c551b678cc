import { type Conditions, type NoConditions, RESTRICTION_KEYS } from "../core/conditions.js";
import { asText } from "../core/document.js";
import { Instance, type InstanceInput } from "../core/instance.js";
import { type Report, readLimits, toReports } from "../core/profile.js";
import type { Exact } from "../core/rational.js";
import { STOP_KEYS, warnOfUnused } from "../core/option-keys.js";
import type { Certificate } from "../proof/certificate.js";
import type { Unsolved } from "../solve/first-profile.js";
import { REPEATS_FIRST } from "../studies/tradeoff/test-period.js";
import { describeUnsolved } from "./conditions.js";
import { type Findings, type FindingsOptions, gatherFindings } from "./findings.js";
import { heatMap } from "./heat-map.js";
import { type Markup, markup, name, visible } from "./markup.js";
import { paymentsSection } from "./payments.js";
import { signalsSection } from "./signals.js";
import { STYLES } from "./styles.js";
import { comparison, header, proof } from "./summary.js";
import { tradeoffSection } from "./tradeoff.js";

/** In seconds. A page is wanted whether or not the optimum is within reach. */
export const DEFAULT_TIME_LIMIT = 30;

export interface ReportPageOptions extends FindingsOptions {
  /** In seconds. When it passes, the page shows the best signals found and a proved bound. Default 30. */
  readonly timeLimit?: number;
  /** The page's heading. Default: the instance's name. */
  readonly title?: string;
}

export interface ReportPage {
  /** These three are as in `solve`. */
  readonly status: "certified" | "bounded";
  readonly revenue: Exact;
  readonly upperBound: Exact;
  /** What the best signals, silence and full disclosure earn on the test period, if one is given. */
  readonly test?: { readonly revenue: Exact; readonly silent: Exact; readonly full: Exact };
  /** They name the test period's new values, which go to signal 1. */
  readonly notices?: readonly string[];
  /** The profile that the page advises, which may be simpler than the best. */
  readonly advice: readonly Report[];
  /** Of the best profile and the bound. */
  readonly certificate: Certificate;
  /** A whole document that has no script and loads nothing. */
  readonly html: string;
}

/** Conditions that no signals were found to meet, with a page that says so. */
export type UnsolvedPage = Unsolved & Pick<ReportPage, "html">;

function documentOf(title: string, body: Markup): string {
  return markup`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${visible(title)}</title>
<style>${STYLES}
</style>
</head>
<body>
${body}
</body>
</html>
`.source;
}

export function render(findings: Findings, title: string): string {
  return documentOf(
    title,
    markup`${header(findings, title)}
<main>
${tradeoffSection(findings)}
${signalsSection(findings)}
${comparison(findings)}
${heatMap(findings)}
${paymentsSection(findings)}
${proof(findings)}
</main>`,
  );
}

function renderUnsolved([verdict, ...reasons]: readonly string[], title: string): string {
  return documentOf(
    title,
    markup`<header><h1>${name(title)}</h1>
<p class="headline"><strong class="open">${verdict}</strong></p>
${reasons.map((reason) => markup`<p>${reason}</p>`)}</header>`,
  );
}

/** Solves an instance, and explains the answer in one self-contained HTML page. */
export function reportPage(
  input: InstanceInput,
  options?: ReportPageOptions & NoConditions,
): Promise<ReportPage>;
export function reportPage(
  input: InstanceInput,
  options?: ReportPageOptions & Conditions,
): Promise<ReportPage | UnsolvedPage>;
export async function reportPage(
  input: InstanceInput,
  options: ReportPageOptions & Conditions = {},
): Promise<ReportPage | UnsolvedPage> {
  warnOfUnused("reportPage", options, {
    ...STOP_KEYS,
    ...RESTRICTION_KEYS,
    gap: true,
    test: true,
    share: true,
    title: true,
    commands: true,
    onProgress: true,
  });
  const instance = Instance.from(input);
  const title = asText(options.title ?? instance.name ?? "Signals for an auction", "title");
  const { timeLimit = DEFAULT_TIME_LIMIT } = options;
  const findings = await gatherFindings(instance, { ...options, timeLimit });
  if ("status" in findings)
    return { ...findings, html: renderUnsolved(describeUnsolved(findings, readLimits(options)), title) };
  const { test, profile, advice } = findings;
  return {
    status: findings.certified ? "certified" : "bounded",
    revenue: findings.revenue.toString(),
    upperBound: findings.upperBound.toString(),
    ...(test && {
      notices: test.repeatsFirst ? [...test.notices, REPEATS_FIRST] : test.notices,
      test: {
        revenue: test.revenueOf(profile).toString(),
        silent: test.silent.toString(),
        full: test.full.toString(),
      },
    }),
    advice: toReports(instance, advice.choice.profile),
    certificate: findings.certificate,
    html: render(findings, title),
  };
}
