import { bridgeError } from './errors.ts'

/**
 * Copies a call's arguments into plain objects and arrays. `postMessage` refuses a Proxy, which is
 * what Vue, MobX and Svelte make of an app's state. The host checks that the rest is JSON.
 */
export function snapshot(args: unknown[]): unknown[] {
  // Without this, a value that refers to its own parts would be copied without end.
  const copies = new Map<unknown, object>()

  function copy(value: unknown): unknown {
    const isArray = Array.isArray(value)
    if (!isArray && Object.prototype.toString.call(value) !== '[object Object]') return value
    if (!copies.has(value)) {
      // With no prototype, "__proto__" is a key like any other. `Object.create` is slower to post.
      const target = isArray ? [] : Object.setPrototypeOf({}, null)
      copies.set(value, target)
      for (const [key, item] of Object.entries(value as object)) target[key] = copy(item)
    }
    return copies.get(value)
  }

  try {
    return args.map(copy)
  } catch (error) {
    throw bridgeError('invalid-argument', `The arguments cannot be read: ${error}`)
  }
}
