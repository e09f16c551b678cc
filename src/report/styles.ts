import { Markup } from "./markup.js";

/** Paper is always light, so the dark colours are for screens alone. */
export const COLOURS = `
:root {
  color-scheme: light; --paper: #fff; --ink: #1b2430; --soft: #566170; --line: #d5dae1; --panel: #f3f5f8;
  --accent: #1d5fb0; --muted: #a3adba; --good: #17663a; --warn: #8f4700; --mark: #d95f00;
  --s1: #edf4fc; --s2: #d3e4f7; --s3: #adcdf0; --s4: #7fb0e4; --s5: #2f6fbd; --s6: #164785;
}
@media screen and (prefers-color-scheme: dark) {
  :root {
    color-scheme: dark; --paper: #12161c; --ink: #e6eaf0; --soft: #a0abb9; --line: #343d49; --panel: #1b212a;
    --accent: #7db4f5; --muted: #5c6775; --good: #6fd49a; --warn: #ffb870; --mark: #ff9a3d;
    --s1: #172436; --s2: #1b3352; --s3: #204675; --s4: #285c9c; --s5: #5f9de3; --s6: #a4cbf7;
  }
}
.s0 { color: var(--soft); }
.s1 { background: var(--s1); } .s2 { background: var(--s2); }
.s3 { background: var(--s3); } .s4 { background: var(--s4); }
.s5 { background: var(--s5); color: var(--paper); } .s6 { background: var(--s6); color: var(--paper); }`;

const TEXT = `
* { box-sizing: border-box; }
body {
  max-width: 70rem; margin: 0 auto; padding: 1.5rem 1.5rem 3rem; background: var(--paper); color: var(--ink);
  font: 1rem/1.45 system-ui, sans-serif; overflow-wrap: anywhere; text-size-adjust: 100%;
  print-color-adjust: exact; -webkit-print-color-adjust: exact;
}
h1, h2, h3, p { margin: 0; }
h1 { font-size: 1.15rem; color: var(--soft); }
h2 { font-size: 1.2rem; margin: 2rem 0 .3rem; }
h3 { font-size: 1rem; }
section > h3, section > p, header > p { margin: .5rem 0; }
small, .note, dt, summary { color: var(--soft); }
small, summary, .note, .rules { font-size: .875rem; font-weight: normal; }
summary { cursor: pointer; }
bdi { white-space: pre-wrap; }
code { display: inline-block; font-size: .875em; }
.number { white-space: nowrap; font-variant-numeric: tabular-nums; }
nav { display: flex; flex-wrap: wrap; gap: .2rem 1.2rem; font-size: .875rem; }
nav a, .answer a { color: var(--accent); }
.masthead { display: flex; flex-wrap: wrap; gap: .4rem 1rem; align-items: center; }
.headline { font-size: 1.6rem; line-height: 1.3; }
.headline strong { color: var(--accent); }
.badge { padding: .1rem .7rem; border: 1px solid; border-radius: 1rem; font-size: .875rem; font-weight: 600; text-decoration: none; }
.proved, .headline .proved { color: var(--good); } .open, .headline .open { color: var(--warn); }
.answer { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(15rem, 100%), 1fr)); gap: .75rem; margin: .9rem 0; }
.answer > div { padding: .6rem .8rem; border-radius: .5rem; background: var(--panel); }
.answer h2 { margin: 0; font-size: .8rem; color: var(--soft); text-transform: uppercase; letter-spacing: .04em; }
.answer p + p { margin-top: .3rem; }
dl { display: grid; grid-template-columns: 11rem 1fr; gap: .2rem 1rem; } dd { margin: 0; }
table { width: 100%; border-spacing: 0; }
th { text-align: left; font-weight: normal; }
thead th { color: var(--soft); font-size: .8rem; vertical-align: bottom; }`;

const BARS_AND_CARDS = `
.bars th, .bars td { padding: .25rem 0 .25rem 1rem; border-bottom: 1px solid var(--line); text-align: right; }
.bars th:first-child { padding-left: 0; text-align: left; width: 36%; }
.bars thead th { overflow-wrap: normal; }
.bars td small { display: block; }
.bars .track { width: 44%; }
.bar { display: block; height: .9rem; border-radius: 2px; background: var(--muted); }
.best .bar { background: var(--accent); }
.negative .bar { background: var(--mark); }
.ceiling .bar { background: none; border: 1px dashed var(--soft); }
#comparison .best > * { font-weight: 600; }
.cards { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(19rem, 100%), 1fr)); gap: .75rem; align-items: start; }
article { padding: .6rem .8rem .8rem; border-radius: .5rem; background: var(--panel); }
article > p { font-size: .875rem; }
.speaking > p strong { color: var(--accent); }
.signal { margin-top: .35rem; padding: .15rem .5rem; border: 1px solid var(--accent); border-radius: .4rem; }
.signal > small { font-size: .75rem; }
.signal b { margin-right: .3rem; color: var(--ink); }
.best-signals { margin-top: .75rem; } .best-signals > .cards { margin-top: .5rem; }
.silent .signal { border: 1px dashed var(--muted); }
.block { display: inline-block; margin: .1rem 0; padding: 0 .4rem; border: 1px solid var(--line); border-radius: .25rem; background: var(--paper); font-size: .875rem; }
.entry + .entry::before { content: "· "; color: var(--soft); }`;

const CHARTS = `
.charts { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(21rem, 100%), 1fr)); gap: .5rem 2rem; max-width: 60rem; }
figure { margin: 0; } figcaption { font-size: .875rem; font-weight: 600; }
svg { display: block; width: 100%; overflow: visible; fill: none; }
svg text { fill: var(--soft); font-size: 12px; }
svg .grid { stroke: var(--line); }
svg .level { stroke: var(--ink); stroke-dasharray: 6 4; }
svg .bound { stroke: var(--soft); stroke-width: 1.5; stroke-dasharray: 1 3; }
svg .earned { stroke: var(--accent); stroke-width: 2; }
circle { fill: var(--accent); } circle.advised { fill: var(--mark); }
.charts > .steps { align-self: start; } .charts > figure + figure + .steps { grid-column: 1 / -1; }
.steps small { white-space: nowrap; } .steps .advised > * { font-weight: 600; } .steps .advised small { color: var(--warn); }`;

const UPRIGHT =
  "writing-mode: vertical-rl; rotate: 180deg; max-height: 8rem; white-space: nowrap; text-overflow: ellipsis;";

const HEAT_MAP = `
.panel { margin-top: .75rem; }
.bidder bdi { white-space: inherit; }
.legend, .scale { display: flex; flex-wrap: wrap; font-size: .8rem; }
.legend { gap: .4rem .8rem; }
.scale > span, .legend > .winner, .legend > .price { padding: .1rem .55rem; }
.winner, .price { outline: 2px solid var(--mark); outline-offset: -2px; box-shadow: inset 0 0 0 3px var(--paper); }
.price { outline-style: dashed; }
.map { font-size: .85rem; }
.map th, .map td { padding: .12rem .4rem; }
.map td { text-align: right; white-space: nowrap; font-variant-numeric: tabular-nums; border: solid var(--paper); border-width: 0 0 1px 1px; }
.map thead th { position: sticky; top: 0; z-index: 2; background: var(--paper); border-bottom: 1px solid var(--line); }
.map tbody th[scope="row"] { width: 30%; min-width: 6rem; }
.map .chance { width: 4.5rem; text-align: right; color: var(--soft); white-space: nowrap; }
.map .bidder { width: calc(62% / var(--columns)); text-align: right; color: var(--ink); }
.bidder > span { display: inline-block; max-height: 4.4em; overflow: hidden; vertical-align: bottom; }
.outcome th { padding: .7rem .4rem .15rem; border-bottom: 1px solid var(--line); font-size: .95rem; }
.outcome small { display: block; font-size: .8rem; }
.outcome b { margin-right: .4rem; color: var(--soft); }
.bids td:not(.chance) { font-weight: 700; }
.item + .bids th { font-weight: 700; }
.map .hidden { text-align: left; color: var(--soft); white-space: normal; }
.dense { font-size: .75rem; }
.dense td, .dense .bidder { padding-inline: .25rem; }
.dense tbody th[scope="row"] { width: 20%; }
.dense .bidder { width: calc(74% / var(--columns)); }
.dense .bidder > span { ${UPRIGHT} }`;

const PHONE = `
@media screen and (max-width: 66rem) {
  .wide { overflow: auto; max-height: 85vh; }
  .wide tbody th[scope="row"], .wide thead th:first-child, .wide .outcome div { position: sticky; left: 0; z-index: 1; background: var(--paper); }
  .wide thead th:first-child { z-index: 3; }
  .wide .outcome div { max-width: calc(100vw - 4rem); }
}
@media screen and (max-width: 40rem) {
  body { padding: 1rem .75rem 2rem; }
  .headline { font-size: 1.05rem; }
  .answer { gap: .4rem; margin: .5rem 0; font-size: .875rem; line-height: 1.35; } .answer > div { padding: .4rem .6rem; }
  dl { grid-template-columns: 1fr; }
  .bars { font-size: .875rem; }
  .bars th, .bars td { padding-left: .5rem; }
  .bars th small { display: block; }
  .bars th:first-child { width: 45%; } .bars .track { width: 25%; } .steps th:first-child { width: auto; overflow-wrap: normal; }
  .map { font-size: .75rem; }
  .map th, .map td { padding-inline: .2rem; box-shadow: none; }
  .map .chance { width: 0; font-size: .65rem; }
  .bidder > span { ${UPRIGHT} }
}`;

const PRINT = `
@page { margin: 12mm; }
@media print {
  :root { font-size: 9.5pt; }
  body { max-width: none; padding: 0; }
  h2, h3, h2 + p, .legend, .outcome { break-after: avoid; }
  .item + .bids { break-before: avoid; }
  .cards:has(.speaking details) { display: block; } .cards:has(.speaking details) article { margin-bottom: .5rem; }
  tr, .signal, figure, #comparison, #proof { break-inside: avoid; }
  .map thead th { position: static; }
  nav { display: none; }
  .dense { font-size: 6.5pt; }
  .map td { box-shadow: none; }
  :is(.speaking details, .panel, .best-signals)::details-content { content-visibility: visible; }
  .speaking summary { display: none; }
}`;

export const STYLES = new Markup([COLOURS, TEXT, BARS_AND_CARDS, CHARTS, HEAT_MAP, PHONE, PRINT].join(""));
