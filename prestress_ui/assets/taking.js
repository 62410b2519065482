// A click that saves or copies also ends the edit in a box, and would overtake that edit. So it
// first flips a hidden checkbox beside its button, whose label is the value that the server has seen.
// Edits reach the server in order, so when the two agree the button stands for every edit.
if (!window.caughtUp) {
    const TAKER = "[class*=st-key-takes-]";

    // Gives the button as it then is, or nothing if the edit has taken it away.
    window.caughtUp = button => new Promise(resolve => {
        const name = [...button.closest(TAKER).classList].find(name => name.startsWith("st-key-"));
        const find = selector => document.querySelector(`.${CSS.escape(name)} ${selector}`);
        const agrees = flag => flag.ariaLabel === String(flag.checked);
        const watch = new MutationObserver(look);
        function look() {
            const flag = find("input");
            if (flag && !flag.disabled && !agrees(flag)) return;  // it is disabled while offline
            // Raw HTML is redrawn later than the checkbox, so such a button says what it has seen.
            const seen = find("button")?.dataset.seen;
            if (flag && seen && seen !== flag.ariaLabel) return;
            watch.disconnect();
            resolve(find("button"));
        }
        if (document.activeElement.matches("input, textarea")) document.activeElement.blur();
        const flag = find("input");
        if (flag && agrees(flag)) flag.click();
        watch.observe(document.body, { subtree: true, childList: true, attributes: true });
        look();
    });

    // The edit that the press ends may move the page before the release, which would lose the click.
    addEventListener("pointerdown", event => {
        event.target.closest?.(`${TAKER} button`)?.setPointerCapture(event.pointerId);
    }, true);

    addEventListener("click", async event => {
        const button = event.target.closest?.(`${TAKER} .stDownloadButton button`);
        if (!button || !event.isTrusted) return;
        event.stopPropagation();
        (await caughtUp(button))?.click();
    }, true);
}
