import { create } from "zustand";

type Theme = "light" | "dark";

const STORAGE_KEY = "theme";
const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

export const useTheme = create<{ shown: Theme }>(() => ({ shown: "light" }));

function apply(): void {
  const chosen = localStorage.getItem(STORAGE_KEY);
  const shown = chosen === "light" || chosen === "dark" ? chosen : systemIsDark.matches ? "dark" : "light";
  document.documentElement.dataset.theme = shown;
  useTheme.setState({ shown });
}

export function followTheme(): void {
  apply();
  systemIsDark.addEventListener("change", apply);
}

/** Switching to what the system has goes back to following the system. */
export function toggleTheme(): void {
  const next: Theme = useTheme.getState().shown === "dark" ? "light" : "dark";
  if ((next === "dark") === systemIsDark.matches) localStorage.removeItem(STORAGE_KEY);
  else localStorage.setItem(STORAGE_KEY, next);
  apply();
}
