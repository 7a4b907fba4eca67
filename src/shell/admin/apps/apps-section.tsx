export function AppsSection() {
  return null
}
