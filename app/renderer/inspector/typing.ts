/** The field that is being typed in. */

/** Lets the focused field store its text. False, with the focus on it, if a field holds text that it refused. */
export function commitTyping(): boolean {
  const focused = document.activeElement;
  if (isTextField(focused)) {
    focused.blur();
    focused.focus();
  }
  const refused = document.querySelector<HTMLElement>("[data-refused]");
  refused?.focus();
  return refused === null;
}

function isTextField(target: EventTarget | null): target is HTMLInputElement | HTMLTextAreaElement {
  return target instanceof HTMLInputElement || target instanceof HTMLTextAreaElement;
}

/** Focuses a field once the inspector has been redrawn. An id that ends in ":" means the first of its group. */
export function focusField(id: string): void {
  requestAnimationFrame(() => {
    const field = [...document.querySelectorAll<HTMLElement>("[data-field]")].find(({ dataset: { field } }) =>
      id.endsWith(":") ? field?.startsWith(id) : field === id,
    );
    field?.focus();
    if (field instanceof HTMLInputElement || id === "note") (field as HTMLInputElement | undefined)?.select();
  });
}
