import type { Send } from './http.ts'

/** This is apart from package-client.ts because it is in the script that every frame waits for. */
export function createEntryClient(send: Send) {
  return {
    createEntryCode: (origin: string) =>
      send<{ code: string }>('POST', '/me/entry-codes', { body: { origin } }),
  }
}
