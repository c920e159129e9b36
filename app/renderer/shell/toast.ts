import { create } from "zustand";

interface Toast {
  text: string;
  tone: "plain" | "error";
}

export const useToast = create<{ toast?: Toast }>(() => ({}));

let timer: ReturnType<typeof setTimeout> | undefined;

/** A line that goes away by itself, after about the time it takes to read. */
export function toast(text: string, tone: Toast["tone"] = "plain"): void {
  useToast.setState({ toast: { text, tone } });
  clearTimeout(timer);
  timer = setTimeout(() => useToast.setState({ toast: undefined }), 2000 + 50 * text.length);
}
