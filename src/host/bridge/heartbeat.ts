const BEAT_MS = 1000
const MISSED_BEATS = 3

interface HeartbeatOptions {
  /** Settles when the guest answers. A rejection counts as an answer too. */
  ping(): Promise<unknown>
  /** Browsers throttle hidden frames, so beats are counted only while this is true. */
  isInView(): boolean
  onAnswer(): void
  onSilence(): void
}

/** Pings a guest every second, to notice a hang. Returns a function that stops the heartbeat. */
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
