// What text fields need to behave alike in every browser.

/**
 * Typing replaces the field's text. Safari puts the caret where a click was after the focus has selected all.
 * @param {HTMLInputElement} input
 */
export function selectOnFocus(input) {
  input.addEventListener("focus", () => input.select());
  input.addEventListener("mousedown", (event) => {
    if (document.activeElement === input || event.button !== 0) return;
    event.preventDefault();
    input.focus();
  });
}

/**
 * The key belongs to an input method. Safari ends the composition before it sends the Enter that ended it.
 * @param {KeyboardEvent} event
 */
export function isComposing(event) {
  return event.isComposing || event.keyCode === 229;
}

/**
 * @param {KeyboardEvent} event
 * @returns {"undo" | "redo" | null}
 */
export function historyKey({ key, ctrlKey, metaKey, shiftKey }) {
  const letter = ctrlKey || metaKey ? key?.toLowerCase() : "";
  if (letter === "z") return shiftKey ? "redo" : "undo";
  return letter === "y" ? "redo" : null;
}
