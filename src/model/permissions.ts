/** What an app of any product may ask for, in the words that the consent screen uses. */
export const PERMISSIONS = {
  identity: 'Ask each viewer who they are; every viewer may refuse',
  'clipboard-write': 'Copy text to the clipboard',
  fullscreen: 'Fill the screen',
  camera: 'Ask the browser for the camera',
  microphone: 'Ask the browser for the microphone',
  geolocation: 'Ask the browser for the viewer’s location',
  modals: 'Print, and show the browser’s own message boxes, which block the page until answered',
} as const

/** One of `PERMISSIONS`, or one that a product declares. */
export type Permission = string

/**
 * The scopes that mean something on this host. `admin` is what an admin reads before enabling an
 * app that declares the scope, and `user` is what a person reads on the OAuth consent page.
 */
export const SCOPES: ReadonlyMap<string, { admin: string; user: string }> = new Map([
  [
    'account',
    {
      admin: 'Learn who each viewer is, without asking them',
      user: 'Know your username, and your rights on public repositories and those it is enabled on',
    },
  ],
  [
    'repository',
    {
      admin: 'Read the repositories that it is enabled on, also from its own server',
      user: 'Read the repositories that it is enabled on, as far as you can',
    },
  ],
])

/**
 * Whether `scopes` include the wanted one. A higher level, such as `repository:write`, includes the
 * plain scope, and a `pullrequest` scope includes the matching `repository` scope.
 */
export function hasScope(scopes: readonly string[], wanted: string): boolean {
  return scopes
    .flatMap((scope) => [scope, scope.replace(/^pullrequest/, 'repository')])
    .some((scope) => scope === wanted || scope.startsWith(`${wanted}:`))
}

/** What a package may do to a kind of document. */
export const VERBS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE'] as const
