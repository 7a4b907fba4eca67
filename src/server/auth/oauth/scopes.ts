import { SCOPES } from '../../../model/permissions.ts'

export const OAUTH_SCOPES = [...SCOPES.keys()]

/** Scopes travel and are stored as one string, with spaces between them. */
export const splitScope = (scope: string) => [...new Set(scope.split(' ').filter(Boolean))]

export function describeScopes(names: string[]) {
  return names.map((name) => ({ name, description: SCOPES.get(name)?.user ?? name }))
}
