import { Component, type ReactNode } from 'react'
import { Failure } from './states.tsx'

interface Props {
  /** A change of it gives the children another chance. */
  resetKey: unknown
  children: ReactNode
}

/** Mostly catches a page's script that could not be fetched, which only a reload retries. */
export class ErrorBoundary extends Component<Props, { error?: Error }> {
  override state: { error?: Error } = {}

  static getDerivedStateFromError(error: Error) {
    return { error }
  }

  override componentDidUpdate({ resetKey }: Props) {
    if (this.state.error && resetKey !== this.props.resetKey) this.setState({ error: undefined })
  }

  override render() {
    const { error } = this.state
    return error ? <Failure error={error} retry={() => location.reload()} /> : this.props.children
  }
}
