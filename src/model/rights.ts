export const RIGHTS = ['none', 'read', 'write', 'admin'] as const
export type Right = (typeof RIGHTS)[number]

export function hasRight(held: Right, needed: Right): boolean {
  return RIGHTS.indexOf(held) >= RIGHTS.indexOf(needed)
}
