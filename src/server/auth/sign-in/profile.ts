import { toUsername } from '../../core/username.ts'
import { SignInRefused } from './refusal.ts'

export type Claims = Record<string, unknown>

/** Cognito, Entra's version 1 and Google send no `preferred_username`, but one of the others. */
const USERNAME_CLAIMS = ['preferred_username', 'cognito:username', 'upn', 'email']
const MAX_TEXT_LENGTH = 200

export interface Profile {
  /** Undefined if the provider gave no usable name. */
  username: string | undefined
  /** Whether the username is an email address that the provider has verified. */
  isVerifiedEmail: boolean
  /** The person's full name and email address, by which the operator can recognise them. */
  description: string
}

/** Reads the ID token, and asks the userinfo endpoint only for what that lacks. */
export async function readProfile(
  idToken: Claims,
  fetchUserInfo: () => Promise<Claims>,
  usernameClaim: string,
): Promise<Profile> {
  const isComplete =
    idToken[usernameClaim] && (usernameClaim !== 'email' || isEmailVerified(idToken) !== undefined)
  const claims = isComplete ? idToken : mergeClaims(idToken, await fetchUserInfo())
  // Where people sign in by email, Cognito's username only repeats the subject.
  const isName = (name: string) => claims[name] && claims[name] !== claims.sub
  const mayFallBack = usernameClaim === USERNAME_CLAIMS[0] && !claims[usernameClaim]
  const source = mayFallBack ? USERNAME_CLAIMS.find(isName) : usernameClaim

  const isVerified = isEmailVerified(claims)
  if (source === 'email' && claims.email && isVerified === false) {
    throw new SignInRefused(
      'unverified-email',
      'The provider has not verified the email address that would name the account.',
      { logged: { subject: claims.sub, email: claims.email } },
    )
  }
  const email = claims.email && `<${printable(claims.email)}> (${isVerified ? '' : 'not '}verified)`
  const given = source && claims[source]
  const username = toUsername(typeof given === 'number' ? String(given) : given)
  const unusable = !username && given && `(asked for "${printable(given)}")`
  return {
    username,
    isVerifiedEmail: source === 'email' && isVerified === true,
    description: [claims.name && printable(claims.name), email, unusable].filter(Boolean).join(' '),
  }
}

/** Prefers the ID token's claims. A verified flag counts only for the address that it came with. */
function mergeClaims(idToken: Claims, userInfo: Claims): Claims {
  const stated = Object.entries(idToken).filter(([, value]) => value !== null && value !== '')
  const claims = { ...userInfo, ...Object.fromEntries(stated) }
  const sources = [idToken, userInfo].filter(({ email }) => email === claims.email)
  const [first, second] = sources.map(isEmailVerified)
  return { ...claims, email_verified: first ?? second, xms_edov: undefined }
}

/** Undefined if the provider does not say. Cognito sends a string, and Entra uses `xms_edov`. */
function isEmailVerified({ email_verified, xms_edov }: Claims): boolean | undefined {
  const claim = email_verified ?? xms_edov ?? undefined
  return claim === undefined ? undefined : /^(true|1)$/i.test(String(claim))
}

/** This text reaches the operator's terminal, which would obey control characters. */
function printable(value: unknown): string {
  return String(value)
    .slice(0, MAX_TEXT_LENGTH)
    .replace(/[\p{C}<>]/gu, '')
}
