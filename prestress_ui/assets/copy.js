// The clipboard interface is missing on plain HTTP, as in a classroom; the older command is not.
window.copyListener ??= async event => {
    let button = event.target.closest?.("button[data-copy]");
    if (!button) return;
    const text = caughtUp(button).then(fresh => (button = fresh).dataset.copy);
    let copied = true;
    try {
        // Safari lets only the click itself write, so the clipboard is handed a promise.
        const blob = text.then(words => new Blob([words], { type: "text/plain" }));
        await navigator.clipboard.write([new ClipboardItem({ "text/plain": blob })]);
    } catch {
        const box = Object.assign(document.createElement("textarea"), { value: await text });
        button.after(box);
        box.select();
        copied = document.execCommand("copy");
        box.remove();
    }
    button.textContent = copied ? "Copied" : "Not copied: select the link below";
    setTimeout(() => { button.textContent = button.dataset.label; }, 3000);
};
addEventListener("click", copyListener);
