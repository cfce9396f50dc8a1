import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { ReactElement, ReactNode } from "react";

const ICONS = { info: Info, warning: TriangleAlert, error: CircleAlert };

interface CalloutProps {
  readonly tone: keyof typeof ICONS;
  readonly children: ReactNode;
  /** A button that deals with it. */
  readonly action?: ReactNode;
}

export function Callout({ tone, children, action }: CalloutProps): ReactElement {
  const Icon = ICONS[tone];
  return (
    <div className={`callout ${tone}`} role={tone === "error" ? "alert" : "note"}>
      <Icon size={15} aria-hidden />
      <div>{children}</div>
      {action}
    </div>
  );
}
