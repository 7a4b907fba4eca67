/** Closes a registry when `onEnd` says so. The function that it returns does that earlier. */
export function closeAtEnd(onEnd, registry) {
  let closing: Promise<void> | undefined
  const close = () => (closing ??= registry.close())
  onEnd(close)
  return close
}
