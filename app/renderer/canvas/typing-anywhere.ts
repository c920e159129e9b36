import { flushSync } from "react-dom";
import { isWriting, OWN_KEYS } from "../shell/shortcuts.ts";
import { showPopup } from "./store.ts";
import { view } from "./view.ts";

/** A letter that is typed outside any field starts the search for a block, to insert where the pointer is. */
export function insertOnTyping(event: KeyboardEvent): void {
  const { key, target, ctrlKey, metaKey, altKey } = event;
  if (event.defaultPrevented || ctrlKey || metaKey || altKey || !/^\p{L}$/u.test(key)) return;
  if (!(target instanceof Element) || isWriting(target) || target.closest(OWN_KEYS)) return;
  event.preventDefault();
  // At once, so that the next letter already finds the field.
  flushSync(() => showPopup({ kind: "insert", at: view.pointer, query: key }));
}
