// The entry point of the page: it takes files, and passes them from step to step.
import EXAMPLE from "#embedded/example-table";
import { InputError } from "../../core/errors.js";
import { check } from "./check.js";
import { type Paragraph, byId, named, say } from "./dom.js";
import { PeriodFile } from "./period-file.js";
import { withRemedies } from "./remedies.js";
import { clearSearch, markStale, search } from "./search.js";
import { type Periods, Source } from "./source.js";
import { Latest, work } from "./work.js";

const opening = new Latest();
let source: Source | undefined;
let periods: Periods | undefined;
let certificate: File | undefined;

function setPeriods(next: Periods | undefined): void {
  periods = next;
  markStale();
  void check(certificate, periods?.first.instance);
}

async function open(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  const place = byId("opened");
  let culprit: File | undefined;
  say(place, "busy", "Opening…");
  // A verdict would pass for that on the new file. Only a certificate that still waits for its instance stays.
  if (periods) void check((certificate = undefined), undefined);
  const take = async (drop: AbortSignal): Promise<void> => {
    const given: PeriodFile[] = [];
    for (culprit of files) given.push(new PeriodFile(culprit, await work("identify", culprit, { drop })));
    culprit = undefined;
    const proofs = given.filter(({ kind }) => kind === "certificate");
    const data = given.filter(({ kind }) => kind !== "certificate");
    if (data.length > 1 || proofs.length > 1)
      throw new InputError("give one table or instance at a time, with at most one certificate");
    certificate = proofs.at(0)?.file ?? certificate;
    if (data.length > 0) {
      clearSearch();
      periods = undefined;
      byId("choices").hidden = false;
      source = new Source(data[0], setPeriods);
    }
    void check(certificate, periods?.first.instance);
    say(place, "plain", ...(source ? [["Opened ", named(source.first.file.name), "."]] : []));
    byId(certificate ? "check-heading" : "data-heading").focus();
  };
  await opening.run(take, (message) => {
    const lines: (Paragraph | undefined)[] = [
      culprit && [named(culprit.name), " cannot be opened."],
      withRemedies(message),
      source && ["The page still shows ", named(source.first.file.name), "."],
    ];
    say(place, "bad", ...lines.filter((line) => line !== undefined));
    place.focus();
  });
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

byId("data").onchange = byId("test").onchange = ({ target }) => source?.onChange(target as HTMLElement);
byId("choices").oninput = markStale;
byId("all-settings").onclick = () =>
  (byId("all-settings").ariaExpanded = String(byId("settings").classList.toggle("all")));
byId("run").onsubmit = async (event) => {
  event.preventDefault();
  const asked = source;
  for (let awaited; awaited !== asked?.done;) await (awaited = asked?.done);
  if (asked !== source) return;
  if (periods) await search(periods);
  // Either message says what stands in the way.
  else byId(byId("test-reading").hasChildNodes() ? "test-reading" : "reading").focus();
};
