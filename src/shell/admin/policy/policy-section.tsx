export function PolicySection() {
  return null
}
