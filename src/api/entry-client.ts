import { send } from './http.ts'

/** Kept out of package-client.ts, because this call is in the script that every frame waits for. */
export const createEntryCode = (origin: string) =>
  send<{ code: string }>('POST', '/me/entry-codes', { body: { origin } })
