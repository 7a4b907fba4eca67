/** The `Basic` credentials for the name and password in a URL, if it has either. */
export function basicAuthOf({ username, password }: URL): string | undefined {
  if (!username && !password) return undefined
  // Decode byte by byte, because a password need not be UTF-8 and may hold a bare percent sign.
  const bytes = `${username}:${password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
    String.fromCharCode(Number.parseInt(hex, 16)),
  )
  return `Basic ${btoa(bytes)}`
}
