import { errors } from 'jose'

/** How far the clock of a machine that signs tokens for Oriel may be from this one's. */
export const MAX_SKEW_SECONDS = 60

export const SKEW_ADVICE = `the signer’s clock must be within ${MAX_SKEW_SECONDS} s of Oriel’s`

/** The cause to give for a claim whose time, in seconds, has not come yet. */
export function describeFuture(claim: string, time: number): string {
  return `its "${claim}" is ${Math.ceil(time - Date.now() / 1000)} s in the future, and ${SKEW_ADVICE}`
}

/** The cause to give if `jwtVerify` threw because the token is not valid yet. */
export function describeNotYetValid(error: unknown): string | undefined {
  if (!(error instanceof errors.JWTClaimValidationFailed)) return undefined
  const { nbf } = error.payload
  return error.claim === 'nbf' && typeof nbf === 'number' ? describeFuture('nbf', nbf) : undefined
}
