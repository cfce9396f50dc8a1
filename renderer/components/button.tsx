import type { LucideIcon } from "lucide-react";
import type { ComponentProps, MouseEvent, ReactElement } from "react";

/** A click handler that passes over the second click of a double click. */
export function once(action: () => unknown): (event: MouseEvent) => void {
  return ({ detail }) => void (detail < 2 && action());
}

interface ButtonProps extends ComponentProps<"button"> {
  readonly look?: "primary" | "plain" | "quiet";
  readonly icon?: LucideIcon;
}

export function Button({ look = "plain", icon: Icon, children, ...rest }: ButtonProps): ReactElement {
  return (
    <button type="button" {...rest} className={`button ${look}`}>
      {Icon && <Icon size={15} aria-hidden />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ComponentProps<"button"> {
  readonly icon: LucideIcon;
  /** Its accessible name and its tooltip. */
  readonly label: string;
}

export function IconButton({ icon: Icon, label, ...rest }: IconButtonProps): ReactElement {
  return (
    <button type="button" aria-label={label} title={label} {...rest} className="icon-button">
      <Icon size={15} aria-hidden />
    </button>
  );
}
