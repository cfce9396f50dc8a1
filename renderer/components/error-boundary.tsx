import { Component, type ReactNode } from "react";
import { Callout } from "./callout";

interface Props {
  readonly children: ReactNode;
  /** What the user can do if the children cannot be drawn. */
  readonly remedy: string;
  /** The children are tried again when this changes. */
  readonly version?: unknown;
}

interface State {
  readonly error: Error | null;
  readonly version?: unknown;
}

/** Keeps a fault in one pane from blanking the window. */
export class ErrorBoundary extends Component<Props, State> {
  override state: State = { error: null };

  static getDerivedStateFromError(error: Error): State {
    return { error };
  }

  static getDerivedStateFromProps({ version }: Props, state: State): State | null {
    return version === state.version ? null : { error: null, version };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return (
      <Callout tone="error">
        This cannot be shown ({error.message}). {this.props.remedy}
      </Callout>
    );
  }
}
