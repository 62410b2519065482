// The server draws a sheet's next row, and a quick typist gets there first. So Tab waits for that
// row, and the keys typed meanwhile are played into it. They would otherwise land below the sheet.
if (!window.rowWatch) {
    const SHEET = "[class*=st-key-sheet-that-grows]", LINE = "[class*=st-key-line-]";
    const PATIENCE_MS = 10_000, POLL_MS = 20;
    const COMMANDS = { Backspace: "delete", Delete: "forwardDelete" };
    const pause = ms => new Promise(resume => setTimeout(resume, ms));
    const boxesIn = element => [...element.querySelectorAll(".stTextInput input, .stSelectbox input")];
    let keys = [], gaveUpAt = null;

    const endsTypedRow = box =>
        box !== gaveUpAt && box.closest(SHEET) && box === boxesIn(box.closest(SHEET)).at(-1)
        && boxesIn(box.closest(LINE)).some(other => other.value.trim());

    // The box is found by its label, as the server may replace it.
    async function tab(from, step, queue) {
        const boxes = () => boxesIn(document.body);
        const here = () => boxes().find(box => box.ariaLabel === from.ariaLabel);
        const deadline = performance.now() + PATIENCE_MS;
        from.blur();
        while (step > 0 && keys === queue && (!here() || endsTypedRow(here()))) {
            if (performance.now() > deadline) {
                gaveUpAt = here();
                gaveUpAt?.focus();
                keys = [];
            }
            await pause(POLL_MS);
        }
        if (keys !== queue) return;
        const next = boxes()[boxes().indexOf(here()) + step];
        next?.focus();
        next?.select();
    }

    async function play(queue) {
        for (; keys === queue && queue.length; queue.shift()) {
            const { key, shiftKey } = queue[0], box = document.activeElement;
            if (key === "Tab") await tab(box, shiftKey ? -1 : 1, queue);
            else if (key === "Enter") await tab(box, 0, queue);
            else document.execCommand(COMMANDS[key] ?? "insertText", false, key);
            await pause(0);  // for React to take it up
        }
    }

    window.rowWatch = event => {
        const { key, shiftKey, target } = event;
        const starts = !keys.length && key === "Tab" && !shiftKey && endsTypedRow(target);
        const isTyped = key?.length === 1 || key in COMMANDS || key === "Tab" || key === "Enter";
        if (key === "Escape") keys = [];
        if (!(starts || keys.length) || !isTyped || event.ctrlKey || event.metaKey) return;
        event.preventDefault();
        event.stopPropagation();
        keys.push({ key, shiftKey });
        if (starts) play(keys);
    };
    addEventListener("keydown", rowWatch, true);
    addEventListener("pointerdown", () => { keys = []; }, true);
}
