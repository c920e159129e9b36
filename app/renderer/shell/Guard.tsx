import { Component, type ReactNode } from "react";
import { messageOf } from "../connection/client.ts";

/** Keeps a fault in one panel from blanking the window, so that the work can still be undone or saved. */
export class Guard extends Component<{ children: ReactNode }, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(thrown: unknown): { failure: string } {
    return { failure: messageOf(thrown) };
  }

  override render(): ReactNode {
    if (this.state.failure === undefined) return this.props.children;
    return (
      <div className="empty-state" role="alert">
        <h3>This panel could not be drawn</h3>
        <p>{this.state.failure}</p>
        <p>That is a fault in Saltus. Your work is still here: save it, or undo the last edit.</p>
        <button type="button" className="button" onClick={() => this.setState({ failure: undefined })}>
          Try again
        </button>
      </div>
    );
  }
}
