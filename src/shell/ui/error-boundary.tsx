import { Component, type ReactNode } from 'react'
import { Failure } from '../../components/states.tsx'

interface Props {
  /** When this changes, the error is cleared and the children are rendered again. */
  resetKey: unknown
  children: ReactNode
}

/** Shows a render error. Retrying reloads the page. */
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
