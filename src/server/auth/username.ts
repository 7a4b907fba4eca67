import { RESERVED_NAMES } from '../../model/address.ts'

/** Whether a name from outside can be an account's, and so a folder and a part of addresses. */
export function isUsername(name: unknown): name is string {
  return (
    typeof name === 'string' &&
    /^\w[\w.@+-]{0,99}$/.test(name) &&
    !name.endsWith('.git') &&
    !RESERVED_NAMES.has(name)
  )
}
