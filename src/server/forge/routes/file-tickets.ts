import { EncryptJWT, errors, type JWK, jwtDecrypt } from 'jose'
import { OrielError } from '../../../model/error.ts'
import type { TargetRef } from '../../../model/target.ts'
import { fromNow, MINUTE } from '../../lib/time.ts'
import { createSecretKey, ensureSigningKey } from '../../store/signing-keys.ts'
import type { Store } from '../../store/tables.ts'

const LIFETIME_MINUTES = 15
/** No id is longer, so a ticket's length says nothing about its viewer. */
const ID_LENGTH = 64

/** What a file's address stands for: one commit, as one viewer reads it through one installation. */
export interface FileTicket {
  owner: string
  repo: string
  commit: string
  /** Empty for a signed-out viewer. */
  viewerId: string
  /** The installation, and the resource that it runs on. A preview has none. */
  app?: { installation: string; on: TargetRef & { ownerId: string } }
}

/** Tickets are encrypted, because the app that holds one may not learn whose it is. */
export function createFileTickets(store: Store) {
  let cached: JWK | undefined
  const getKey = async () =>
    (cached ??= await ensureSigningKey(store, 'file-tickets', createSecretKey))

  return {
    async seal(ticket: FileTicket) {
      const expiresAt = fromNow(LIFETIME_MINUTES * MINUTE)
      const sealed = await new EncryptJWT({
        ...ticket,
        viewerId: ticket.viewerId.padEnd(ID_LENGTH),
      })
        .setProtectedHeader({ alg: 'dir', enc: 'A256GCM' })
        .setExpirationTime(new Date(expiresAt))
        .encrypt(await getKey())
      return { sealed, expiresAt }
    },

    async open(sealed: string): Promise<FileTicket> {
      const { payload } = await jwtDecrypt<FileTicket>(sealed, await getKey()).catch((error) => {
        if (!(error instanceof errors.JWTExpired))
          throw new OrielError('not-found', 'This is not an address that fileUrl gave.')
        const message = `A file’s address lasts ${LIFETIME_MINUTES} minutes. Call fileUrl again.`
        throw new OrielError('token-expired', message)
      })
      return { ...payload, viewerId: payload.viewerId.trimEnd() }
    },
  }
}
