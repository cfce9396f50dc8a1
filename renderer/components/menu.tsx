import * as Dropdown from "@radix-ui/react-dropdown-menu";
import { Check, Square, SquareCheck } from "lucide-react";
import type { ReactElement, ReactNode } from "react";

/** The focus returns to a menu's button, unless the chosen item has taken it elsewhere. */
function leaveFocus(event: Event): void {
  if (document.activeElement !== document.body) event.preventDefault();
}

/** A menu under a button. It is not modal, since the modal kind needs an inline style sheet. */
export function Menu({ button, children }: { button: ReactElement; children: ReactNode }): ReactElement {
  return (
    <Dropdown.Root modal={false}>
      <Dropdown.Trigger asChild>{button}</Dropdown.Trigger>
      <Dropdown.Content
        className="menu"
        align="start"
        sideOffset={4}
        collisionPadding={8}
        onCloseAutoFocus={leaveFocus}
      >
        {children}
      </Dropdown.Content>
    </Dropdown.Root>
  );
}

interface MenuItemProps {
  readonly children: ReactNode;
  /** Shown at the right, as a shortcut is. */
  readonly hint?: string;
  readonly disabled?: boolean;
  onSelect(): unknown;
}

export function MenuItem({ children, hint, disabled, onSelect }: MenuItemProps): ReactElement {
  return (
    <Dropdown.Item className="menu-item" disabled={disabled} onSelect={() => void onSelect()}>
      <span>{children}</span>
      {hint && <span className="hint">{hint}</span>}
    </Dropdown.Item>
  );
}

/** A rule, with a heading for what follows. */
export function MenuSection({ children }: { children?: ReactNode }): ReactElement {
  return (
    <>
      <Dropdown.Separator className="menu-rule" />
      {children && <Dropdown.Label className="menu-label">{children}</Dropdown.Label>}
    </>
  );
}

interface MenuChoiceProps<T extends string> {
  readonly value: T;
  readonly labels: Readonly<Record<T, string>>;
  onChange(value: T): void;
}

/** Choosing leaves the menu open. */
export function MenuChoice<T extends string>({ value, labels, onChange }: MenuChoiceProps<T>): ReactElement {
  return (
    <Dropdown.RadioGroup value={value} onValueChange={(chosen) => onChange(chosen as T)}>
      {Object.entries<string>(labels).map(([key, label]) => (
        <Dropdown.RadioItem key={key} value={key} className="menu-item" onSelect={(event) => event.preventDefault()}>
          {label}
          <Dropdown.ItemIndicator>
            <Check size={14} aria-hidden />
          </Dropdown.ItemIndicator>
        </Dropdown.RadioItem>
      ))}
    </Dropdown.RadioGroup>
  );
}

interface MenuCheckProps {
  readonly children: ReactNode;
  readonly checked: boolean;
  readonly disabled?: boolean;
  onChange(checked: boolean): void;
}

/** Ticking leaves the menu open. */
export function MenuCheck({ children, onChange, ...state }: MenuCheckProps): ReactElement {
  return (
    <Dropdown.CheckboxItem
      className="menu-item"
      {...state}
      onCheckedChange={onChange}
      onSelect={(event) => event.preventDefault()}
    >
      {children}
      {state.checked ? <SquareCheck size={15} aria-hidden /> : <Square size={15} aria-hidden />}
    </Dropdown.CheckboxItem>
  );
}
