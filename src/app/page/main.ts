// The entry point of the page: it takes files, and passes them from step to step.
import EXAMPLE from "#embedded/example-table";
import { InputError } from "../../core/errors.js";
import { check } from "./check.js";
import { byId, named, say } from "./dom.js";
import { clearSearch, search } from "./search.js";
import { type Periods, Source } from "./source.js";
import { Latest, work } from "./work.js";

const opening = new Latest();
let source: Source | undefined;
let reading: Promise<void> | undefined;
let periods: Periods | undefined;
let certificate: File | undefined;

function setPeriods(next: Periods | undefined): void {
  periods = next;
  byId("stale").hidden = false;
  void check(certificate, periods?.instance);
}

async function open(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  const place = byId("opened");
  let culprit: File | undefined;
  say(place, "busy", "Opening…");
  await opening.run(
    async (drop) => {
      const kinds: string[] = [];
      for (culprit of files) kinds.push(await work("identify", culprit, { drop }));
      culprit = undefined;
      const proofs = files.filter((_, index) => kinds[index] === "certificate");
      const data = files.filter((file) => !proofs.includes(file));
      if (data.length > 1 || proofs.length > 1)
        throw new InputError("Give one table or instance at a time, with at most one certificate");
      // A certificate that has had its check does not carry over to the next file.
      certificate = proofs.at(0) ?? (periods ? undefined : certificate);
      if (data.length > 0) {
        clearSearch();
        source = new Source(data[0], kinds.includes("table"), setPeriods);
        byId("choices").hidden = false;
        reading = source.read();
      } else void check(certificate, periods?.instance);
      say(place, "plain", ...(source ? [["Opened ", named(source.file.name), "."]] : []));
      byId(certificate ? "check-heading" : "data-heading").focus();
    },
    (message) => say(place, "bad", culprit ? [named(culprit.name), `: ${message}.`] : `${message}.`),
  );
}

const picker = byId<HTMLInputElement>("file");
byId("pick").onclick = () => picker.click();
picker.onchange = () => {
  void open(Array.from(picker.files ?? []));
  // Otherwise the same file could not be picked again once it has been mended.
  picker.value = "";
};
byId("example").onclick = () => open([new File([EXAMPLE], "campaigns.csv")]);

const hasFiles = ({ dataTransfer }: DragEvent): boolean => dataTransfer?.types.includes("Files") === true;
document.ondragover = (event) => {
  if (!hasFiles(event)) return;
  event.preventDefault();
  byId("drop").classList.add("over");
};
document.ondragleave = () => byId("drop").classList.remove("over");
document.ondrop = (event) => {
  byId("drop").classList.remove("over");
  if (!hasFiles(event) || event.target === byId("test-file")) return;
  event.preventDefault();
  void open(Array.from(event.dataTransfer?.files ?? []));
};

byId("data").onchange = byId("test").onchange = () => (reading = source?.read());
byId("limits").onchange = () => (byId("stale").hidden = false);
byId("all-settings").onclick = () =>
  (byId("all-settings").ariaExpanded = String(byId("settings").classList.toggle("all")));
byId("run").onsubmit = async (event) => {
  event.preventDefault();
  const awaited = reading;
  await awaited;
  if (awaited !== reading) return;
  if (periods) await search(periods);
  // Either message says what stands in the way.
  else byId(byId("test-reading").hasChildNodes() ? "test-reading" : "reading").focus();
};
