// Pressing a button ends the typing in a field, and what that sets off may move the button. It would then be
// released somewhere else, and the click be lost. So whatever changes the page waits for the release.

let released = Promise.resolve();

// An open list of a select keeps the release to itself, so a press on one does not count.
document.addEventListener(
  "mousedown",
  ({ target, button }) => {
    if (button !== 0 || !(target instanceof Element) || target.closest("select")) return;
    const done = new AbortController();
    released = new Promise((resolve) => {
      const end = (): void => {
        done.abort();
        // The click follows the release, in the same task.
        setTimeout(resolve);
      };
      for (const type of ["mouseup", "dragstart", "contextmenu", "keydown", "blur"])
        window.addEventListener(type, end, { signal: done.signal });
    });
  },
  { capture: true },
);

export function afterPress(): Promise<void> {
  return released;
}
