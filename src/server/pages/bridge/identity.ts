import type { Identity } from '../../../api/contract/bridge.ts'
import type { Right } from '../../../model/rights.ts'
import type { User } from '../../core/forge.ts'
import type { Signer } from './signer.ts'

const TOKEN_SECONDS = 300

interface Statement {
  issuer: string
  appKey: string
  installation: string
  resource: string
  right: Right
}

/** Tells one app who a viewer is, with a token that its server can verify. */
export async function issueIdentity(
  signer: Pick<Signer, 'sign'>,
  { id, username }: User,
  { issuer, appKey, installation, resource, right }: Statement,
): Promise<Identity> {
  const iat = Math.floor(Date.now() / 1000)
  const exp = iat + TOKEN_SECONDS
  const token = await signer.sign({
    iss: issuer,
    aud: appKey,
    sub: id,
    iat,
    exp,
    preferred_username: username,
    installation,
    resource,
    right,
  })
  return { id, username, token, expiresAt: new Date(exp * 1000).toISOString() }
}
