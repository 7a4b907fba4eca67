import { send } from './http.ts'

/** This is apart from package-client.ts because it is in the script that every frame waits for. */
export const createEntryCode = (origin: string) =>
  send<{ code: string }>('POST', '/me/entry-codes', { body: { origin } })
