export const REPEATED_PARAMETER = 'A parameter is given more than once.'

/** An empty parameter counts as left out, and none may be given twice (RFC 6749, section 3.1). */
export function readParameters(text: string) {
  const values = new Map<string, string>()
  const repeated: string[] = []
  for (const [name, value] of new URLSearchParams(text)) {
    if (!value) continue
    // RFC 8707 allows `resource` to repeat, and Oriel ignores its value.
    if (values.has(name) && name !== 'resource') repeated.push(name)
    values.set(name, value)
  }
  return { values: Object.fromEntries(values), repeated }
}
