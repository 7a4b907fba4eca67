/**
 * Makes calls out of one-way messages, for a contender that has none of its own.
 * @param {(request: { serial: number, name: string, data: object }) => void} send
 */
export function matchReplies(send) {
  /** @type {Map<number, (value?: unknown) => void>} */
  const waiting = new Map()
  let serial = 0
  return {
    /** @type {import('./guest.mjs').Call} */
    call: (name, data) =>
      new Promise((resolve) => {
        waiting.set(++serial, resolve)
        send({ serial, name, data })
      }),
    /** @param {{ serial: number }} reply */
    receive(reply) {
      waiting.get(reply.serial)?.()
      waiting.delete(reply.serial)
    },
  }
}
