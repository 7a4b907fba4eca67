/** The events that a trigger waits for. Only `@event` has any. */
export function eventRulesOf(trigger = ''): string[] {
  const [kind, ...rules] = trigger.split(/\s+/)
  return kind === '@event' ? rules : []
}
