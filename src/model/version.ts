/** A test keeps this equal to the version in package.json, which pure code cannot read. */
export const HOST_VERSION = '0.1.0'

interface VersionBounds {
  min?: string
  max?: string
}

/** Bounds are inclusive, and only the numbers that they have count: "1.2" admits 1.2.9. */
export function isWithin(version: string, { min, max }: VersionBounds): boolean {
  return (!min || compareTo(min, version) >= 0) && (!max || compareTo(max, version) <= 0)
}

export function describeBounds({ min, max }: VersionBounds): string {
  if (min && max) return min === max ? min : `${min} to ${max}`
  if (min) return `${min} or later`
  return max ? `${max} or earlier` : 'any version'
}

function compareTo(bound: string, version: string): number {
  const parts = numbersIn(version)
  const differences = numbersIn(bound).map((part, index) => (parts[index] ?? 0) - part)
  return differences.find(Boolean) ?? 0
}

const numbersIn = (version: string) => /\d+(\.\d+)*/.exec(version)?.[0].split('.').map(Number) ?? []
