import { createVerify, X509Certificate } from 'node:crypto'
import type { NewCertificate } from '../../../api/contract/releases.ts'
import { OrielError } from '../../../model/error.ts'
import { Key } from '../../../model/fields.ts'
import { claimKey } from '../../apps/catalog/keys.ts'
import { requireMayPublish } from '../../apps/publishing/gate.ts'
import type { Actor } from '../../core/callers.ts'
import type { Store } from '../../store/tables.ts'

const MIN_RSA_BITS = 2048

const refuse = (message: string) => new OrielError('invalid-argument', message)

/**
 * Registers a certificate for the app key in its common name. The publisher's account vouches for
 * it, so no certificate authority is needed. Returns true if the app had no certificate before.
 */
export async function registerCertificate(
  store: Store,
  actor: Actor,
  { certificate: text, signature }: NewCertificate,
): Promise<boolean> {
  const certificate = parseCertificate(text)
  const key = Key.safeParse(/^CN=(.*)$/m.exec(certificate.subject ?? '')?.[1]).data
  if (!key) throw refuse('The certificate’s common name must be the app’s id.')
  await checkSignature(certificate, [Buffer.from(key)], signature, `the id "${key}"`)

  const row = { appKey: key.toLowerCase(), pem: certificate.toString() }
  return store.transaction().execute(async (transaction) => {
    await requireMayPublish(transaction, actor)
    await claimKey(transaction, key, actor)
    const old = await certificateOf(transaction, key)
    await transaction
      .insertInto('certificates')
      .values(row)
      .onConflict((conflict) => conflict.column('appKey').doUpdateSet(row))
      .execute()
    return !old
  })
}

export async function certificateOf(store: Store, key: string) {
  const row = await store
    .selectFrom('certificates')
    .select('pem')
    .where('appKey', '=', key.toLowerCase())
    .executeTakeFirst()
  return row && new X509Certificate(row.pem)
}

export async function checkSignature(
  certificate: X509Certificate,
  bytes: AsyncIterable<Buffer> | Buffer[],
  signature: string,
  what: string,
): Promise<void> {
  const { validFrom, validTo, publicKey } = certificate
  if (Date.now() < Date.parse(validFrom) || Date.now() > Date.parse(validTo))
    throw refuse(`The app’s certificate is valid only from ${validFrom} to ${validTo}.`)
  const verifier = createVerify('sha512')
  for await (const chunk of bytes) verifier.update(chunk)
  if (verifier.verify(publicKey, Buffer.from(signature, 'base64'))) return
  throw refuse(`The signature of ${what} does not match the app’s certificate.`)
}

function parseCertificate(text: string): X509Certificate {
  try {
    const certificate = new X509Certificate(text)
    const { asymmetricKeyType, asymmetricKeyDetails: details } = certificate.publicKey
    if (asymmetricKeyType === 'rsa' && (details?.modulusLength ?? 0) >= MIN_RSA_BITS)
      return certificate
  } catch {
    throw refuse('The certificate is not an X.509 certificate in PEM form.')
  }
  throw refuse(`The certificate must hold an RSA key of at least ${MIN_RSA_BITS} bits.`)
}
