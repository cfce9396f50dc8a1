import { useSyncExternalStore } from "react";
import { create } from "zustand";
import { persist } from "zustand/middleware";
import type { PaperSize } from "../../shared/report/export-request";

export type Theme = "light" | "dark";

interface Preferences {
  readonly theme: Theme | "system";
  readonly paper: PaperSize;
  /** Whether exports leave out what only the user needs. */
  readonly forPaper?: boolean;
}

const usualPaper = (): PaperSize => (/-(US|CA|MX|PH)$/.test(navigator.language) ? "letter" : "a4");

export const usePreferences = create<Preferences>()(
  persist((): Preferences => ({ theme: "system", paper: usualPaper() }), { name: "preferences" }),
);

const darkSystem = matchMedia("(prefers-color-scheme: dark)");

function onSystemChange(listener: () => void): () => void {
  darkSystem.addEventListener("change", listener);
  return () => darkSystem.removeEventListener("change", listener);
}

export function useTheme(): Theme {
  const chosen = usePreferences(({ theme }) => theme);
  const dark = useSyncExternalStore(onSystemChange, () => darkSystem.matches);
  return chosen !== "system" ? chosen : dark ? "dark" : "light";
}
