// A popup that has lost its opener has no way left to reach its frame: browsers keep a frame's
// storage, cookies and channels apart from those of the same origin in a window of its own. So its
// message goes through the registry.
//
// The two share a ticket: the URL of a slot in the relay, with a key as its fragment. A fragment is
// never sent, so the relay can neither read nor forge the message. That matters, since any page that
// frames an app can name a relay of its own.

const encode = (text: string) => new TextEncoder().encode(text)

/** A key encrypts only one message, so the nonce may be fixed. */
const crypt = async (use: 'encrypt' | 'decrypt', ticket: string, data: BufferSource) =>
  crypto.subtle[use](
    { name: 'AES-GCM', iv: new Uint8Array(12) },
    await crypto.subtle.importKey('raw', encode(ticket.slice(-32)), 'AES-GCM', false, [use]),
    data,
  )

/** The host names a frame after its relay. Throws without one, and outside a secure context. */
export const createTicket = () =>
  new URL(`${crypto.randomUUID()}#${crypto.randomUUID()}`, window.name).href

export const sendByRelay = async (ticket: string, message: unknown) =>
  fetch(ticket, {
    method: 'POST',
    body: await crypt('encrypt', ticket, encode(JSON.stringify(message))),
  })

/** Rejects unless the slot holds a message that was sent with this ticket. */
export const readFromRelay = async (ticket: string) =>
  new Response(await crypt('decrypt', ticket, await (await fetch(ticket)).arrayBuffer())).json()
