const BEAT_MS = 1000
const MISSED_BEATS = 3

interface HeartbeatOptions {
  /** Settles when the guest answers, in any way. */
  ping(): Promise<unknown>
  /** Browsers throttle what nobody looks at, so silence there means nothing. */
  isInView(): boolean
  onAnswer(): void
  onSilence(): void
}

/** Notices a guest that has stopped answering. Returns a function that stops it. */
export function startHeartbeat({
  ping,
  isInView,
  onAnswer,
  onSilence,
}: HeartbeatOptions): () => void {
  let missed: number | undefined
  const answered = () => {
    missed = undefined
    onAnswer()
  }
  const timer = setInterval(() => {
    if (!isInView()) return
    if (missed === undefined) {
      missed = 0
      ping().then(answered, answered)
    } else if (++missed === MISSED_BEATS) {
      onSilence()
    }
  }, BEAT_MS)
  return () => clearInterval(timer)
}
