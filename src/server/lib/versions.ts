import semver from 'semver'

/** Orders versions from the lowest. One that is not semantic counts by its first numbers. */
export function compareVersions(a: string, b: string): number {
  const parse = (version: string) =>
    semver.parse(version) ?? semver.coerce(version, { includePrerelease: true }) ?? '0.0.0'
  return semver.compare(parse(a), parse(b))
}

/** A version that is no number, such as a commit's hash, is neither lower nor higher. */
export const isLower = (version: string, other: string) =>
  [version, other].every((each) => /^v?\d+(\.|$)/.test(each)) && compareVersions(version, other) < 0
