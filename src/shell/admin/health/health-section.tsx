export function HealthSection() {
  return null
}
