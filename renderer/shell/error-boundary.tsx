import { Component, type ReactNode } from 'react';
import { messageOf } from '../../app/errors.ts';

interface State {
  message: string | null;
}

/** Keeps a failure to draw, such as a lack of WebGL, from taking the Save command down with it. */
export class ErrorBoundary extends Component<{ what: string; children: ReactNode }, State> {
  override state: State = { message: null };

  static getDerivedStateFromError(error: unknown): State {
    return { message: messageOf(error) };
  }

  override render(): ReactNode {
    if (this.state.message === null) return this.props.children;
    return (
      <div className="blank" role="alert">
        <h1>{this.props.what} could not be drawn</h1>
        <p>{this.state.message}</p>
        <p>Your document is unharmed, and can still be saved.</p>
        <button className="button" onClick={() => this.setState({ message: null })}>
          Try again
        </button>
      </div>
    );
  }
}
