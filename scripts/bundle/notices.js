// The notices that must travel with copied code. A package's own licence file seldom names the works that were
// compiled or bundled into it, so those are listed here.
import { readFileSync, readdirSync } from "node:fs";

const read = (path) => readFileSync(path, "utf8");
const { version } = JSON.parse(read("package.json"));

const MIT = "MIT";
const BSD = "BSD-3-Clause";

/** For each package whose code may be copied, the works inside it: name, holders, licence and source. */
const WORKS_INSIDE = {
  "cadical-wasm": [
    ["CaDiCaL", "2016-2025 Armin Biere and contributors", MIT, "https://github.com/arminbiere/cadical"],
  ],
  commander: [],
  "csv-parse": [
    ["Node's streams, events, util and string_decoder", "Joyent, Inc. and other Node contributors", MIT],
    ["buffer", "Feross Aboukhadijeh, and other contributors", MIT],
    ["base64-js", "2014 its authors", MIT],
    ["ieee754", "2008 Fair Oaks Labs, Inc.", BSD],
    ["process", "2013 Roman Shtylman", MIT],
  ],
  fflate: [],
  "glpk.js": [
    [
      "GLPK 5.0, written by Andrew Makhorin",
      "2000-2020 Free Software Foundation, Inc.",
      "GPL-3.0-or-later",
      "https://ftp.gnu.org/gnu/glpk/",
    ],
    [
      "Emscripten's runtime, also in the other solvers",
      "the Emscripten authors",
      MIT,
      "https://github.com/emscripten-core/emscripten",
    ],
  ],
  highs: [
    ["HiGHS", "2026 HiGHS", MIT, "https://github.com/ERGO-Code/HiGHS"],
    ["cuPDLP-C", "2023 COPT-Public", MIT, "https://github.com/COPT-Public/cuPDLP-C"],
    ["pdqsort", "2015 Orson Peters", "Zlib", "https://github.com/orlp/pdqsort"],
  ],
  "javascript-lp-solver": [],
  "logic-solver": [
    [
      "MiniSat",
      "2003-2006 Niklas Een, Niklas Sorensson; 2007-2010 Niklas Sorensson",
      MIT,
      "https://github.com/meteor/minisat",
    ],
  ],
  saxen: [],
  underscore: [],
};

const STATEMENT = `dsp-exact ${version} is free software under the GNU General Public License, version 3, and comes with no
warranty. It includes GLPK, so a page or a program that includes this code falls under that licence as a whole.
Its source is in the package dsp-exact ${version}: see the folders src and scripts, and build it with "npm install".
The sources of the other works are at the addresses below.`;

const BSD_TERMS = `Redistribution and use in source and binary forms, with or without modification, are permitted
provided that the following conditions are met:

1. Redistributions of source code must retain the above copyright notice, this list of conditions
and the following disclaimer.

2. Redistributions in binary form must reproduce the above copyright notice, this list of conditions
and the following disclaimer in the documentation and/or other materials provided with the
distribution.

3. Neither the name of the copyright holder nor the names of its contributors may be used to endorse
or promote products derived from this software without specific prior written permission.

THIS SOFTWARE IS PROVIDED BY THE COPYRIGHT HOLDERS AND CONTRIBUTORS "AS IS" AND ANY EXPRESS OR
IMPLIED WARRANTIES, INCLUDING, BUT NOT LIMITED TO, THE IMPLIED WARRANTIES OF MERCHANTABILITY AND
FITNESS FOR A PARTICULAR PURPOSE ARE DISCLAIMED. IN NO EVENT SHALL THE COPYRIGHT HOLDER OR
CONTRIBUTORS BE LIABLE FOR ANY DIRECT, INDIRECT, INCIDENTAL, SPECIAL, EXEMPLARY, OR CONSEQUENTIAL
DAMAGES (INCLUDING, BUT NOT LIMITED TO, PROCUREMENT OF SUBSTITUTE GOODS OR SERVICES; LOSS OF USE,
DATA, OR PROFITS; OR BUSINESS INTERRUPTION) HOWEVER CAUSED AND ON ANY THEORY OF LIABILITY, WHETHER
IN CONTRACT, STRICT LIABILITY, OR TORT (INCLUDING NEGLIGENCE OR OTHERWISE) ARISING IN ANY WAY OUT OF
THE USE OF THIS SOFTWARE, EVEN IF ADVISED OF THE POSSIBILITY OF SUCH DAMAGE.`;

/** Fails the build if a package is copied that nobody has looked into. */
export function requireNotice(name) {
  if (!(name in WORKS_INSIDE))
    throw new Error(`${name} is bundled: list what it holds in scripts/bundle/notices.js`);
}

function licenceOf(name) {
  const folder = `node_modules/${name}`;
  return readdirSync(folder)
    .filter((file) => /^licen[cs]e/i.test(file))
    .map((file) => read(`${folder}/${file}`).trim())
    .join("\n\n");
}

function credits(name) {
  const { version, license, repository } = JSON.parse(read(`node_modules/${name}/package.json`));
  const address = (repository?.url ?? repository ?? "").replace(/^git(\+https)?:/, "https:");
  const holders = license === MIT ? (licenceOf(name).match(/^Copyright.*/gm) ?? []) : [];
  const works = WORKS_INSIDE[name].map(
    ([work, holder, licence, source = ""]) =>
      `includes ${work}: Copyright (c) ${holder} (${licence}) ${source}`,
  );
  return [`${name} ${version} (${license}) ${address}`, ...holders, ...works]
    .map((line) => line.trim())
    .join("\n  ");
}

/** All but the text of the GPL, for these packages. */
function notices(names) {
  const text = names.map(credits).join("\n");
  const mitTerms = /Permission is hereby granted[^]*/.exec(licenceOf("highs"))[0];
  const terms = [
    `The MIT licence:\n\n${mitTerms}`,
    ...(text.includes(BSD) ? [`The ${BSD} licence:\n\n${BSD_TERMS}`] : []),
  ];
  return [STATEMENT, text, ...terms].join("\n\n");
}

/** Bundlers and minifiers keep a comment of this form. */
export function banner(names = Object.keys(WORKS_INSIDE)) {
  return `/*!\n${notices(names)}\n\nThe text of the GPL is in the package's LICENSE, and at https://www.gnu.org/licenses/gpl-3.0.txt.\n*/\n`;
}

export function licences() {
  return `${notices(Object.keys(WORKS_INSIDE))}\n\n${read("LICENSE")}`;
}
