import { Component, type ReactNode } from "react";
import { Problems } from "./Messages.tsx";

interface Props {
  /** What is shown. When it changes, showing it is tried again. */
  subject: unknown;
  children: ReactNode;
}

/** Keeps an error within its panel. Without this React would empty the page, and the user's edits would be lost. */
export class Boundary extends Component<Props, { failure?: string }> {
  override state: { failure?: string } = {};

  static getDerivedStateFromError(error: unknown): { failure: string } {
    return { failure: error instanceof Error ? error.message : String(error) };
  }

  override componentDidUpdate({ subject }: Props, { failure }: { failure?: string }): void {
    if (failure !== undefined && subject !== this.props.subject) this.setState({ failure: undefined });
  }

  override render(): ReactNode {
    const { failure } = this.state;
    if (failure === undefined) return this.props.children;
    return <Problems problems={[{ message: `This cannot be drawn: fireframe met an internal error: ${failure}` }]} />;
  }
}
