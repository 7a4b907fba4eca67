/** What an app may ask a user for, in the words that the consent page uses. */
const DESCRIPTIONS = new Map([
  [
    'account',
    'Know your username, and your rights on public repositories and those it is enabled on',
  ],
  ['repository', 'Read the repositories that it is enabled on, as far as you can'],
])

export const OAUTH_SCOPES = [...DESCRIPTIONS.keys()]

/** Scopes travel and are stored as one string, with spaces between them. */
export const splitScope = (scope: string) => [...new Set(scope.split(' ').filter(Boolean))]

export function describeScopes(names: string[]) {
  return names.map((name) => ({ name, description: DESCRIPTIONS.get(name) ?? name }))
}
