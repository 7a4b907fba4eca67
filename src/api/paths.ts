import { resourcePath } from '../model/address.ts'
import type { Target } from '../model/target.ts'

export const appPath = (key: string) => `/apps/${encodeURIComponent(key)}`

export function targetPath(target: Target): string {
  if (target.kind === 'user') return '/me'
  if (target.kind === 'account') return `/accounts/${encodeURIComponent(target.owner)}`
  return `/${target.kind}s${resourcePath(target)}`
}
