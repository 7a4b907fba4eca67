/** Splits `/-/PACKAGE/rest` into the id of a version and a path in it. Other paths name none. */
export function splitVersion(pathname: string): { version?: string; path: string } {
  const [, version, path = pathname] = /^\/-\/([\da-f]{24})(\/.*)$/.exec(pathname) ?? []
  return { version, path }
}
