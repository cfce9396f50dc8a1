import { useEffect, useRef } from "react";

const CONTROLS = "button:enabled, input:enabled, select:enabled, textarea:enabled, summary, [tabindex='0']";

/** Those from which one goes through several screens in a row: the project's entries, Undo and Redo. */
const BROWSING = ".sidebar .entry > :first-child, .toolbar > .icon-button";

function focusHeading(): void {
  const heading = document.querySelector<HTMLElement>(".screen h1");
  heading?.setAttribute("tabindex", "-1");
  heading?.focus();
}

/** Takes the focus to each new screen, and back to where it was when the manual closes. */
export function useScreenFocus(screen: string, covered: boolean): void {
  const shown = useRef(screen);
  const opener = useRef<HTMLElement>(null);
  useEffect(() => {
    if (covered) return;
    const changed = shown.current !== screen;
    shown.current = screen;
    if (!document.activeElement?.matches(BROWSING)) {
      if (changed) focusHeading();
      else opener.current?.focus();
    }
    const remember = ({ target }: FocusEvent): void => {
      if (target instanceof HTMLElement && !target.closest(".manual")) opener.current = target;
    };
    addEventListener("focusin", remember);
    return () => removeEventListener("focusin", remember);
  }, [screen, covered]);
}

interface Step {
  readonly parent: Element;
  readonly position: number;
}

/** The way up from an element, which cannot be asked for once it has been removed. */
function trailOf(element: Element): Step[] {
  const parent = element.parentElement;
  return parent ? [{ parent, position: [...parent.children].indexOf(element) }, ...trailOf(parent)] : [];
}

function controlNear({ parent, position }: Step): HTMLElement | undefined {
  const controls = [...parent.querySelectorAll<HTMLElement>(CONTROLS)].filter((one) => one.checkVisibility());
  const successor = parent.children.item(position) ?? parent.lastElementChild;
  return controls.find((control) => successor?.contains(control)) ?? controls.at(-1);
}

/** When the control in focus is removed, as with its row, the focus passes to what took its place. */
export function keepFocus(): void {
  let last: { element: Element; trail: Step[] } | null = null;
  addEventListener("focusin", ({ target }) => {
    if (target instanceof Element) last = { element: target, trail: trailOf(target) };
  });
  new MutationObserver(() => {
    if (!last || last.element.isConnected) return;
    const { trail } = last;
    last = null;
    // A menu, a dialog or a new screen may yet place the focus itself.
    setTimeout(() => {
      if (document.activeElement !== document.body) return;
      const place = trail.find((step) => step.parent.isConnected && controlNear(step));
      if (place) controlNear(place)?.focus({ preventScroll: true });
    });
  }).observe(document.body, { childList: true, subtree: true });
}
