import { toUsername } from '../../core/username.ts'
import { SignInRefused } from './refusal.ts'

export type Claims = Record<string, unknown>

/** Cognito, Entra's version 1 and Google send no `preferred_username`, but one of the others. */
const USUAL_CLAIMS = ['preferred_username', 'cognito:username', 'upn', 'email']
const MAX_TEXT_LENGTH = 200

/** What a provider says of a person. */
export interface Profile {
  /** Undefined if the provider gave none that can be used. */
  username: string | undefined
  /** The name is an email address that the provider has verified. */
  isProven: boolean
  /** Helps the operator to recognise them. */
  description: string
}

/** Reads the ID token, and asks the userinfo endpoint only for what that lacks. */
export async function readProfile(
  idToken: Claims,
  fetchUserInfo: () => Promise<Claims>,
  usernameClaim: string,
): Promise<Profile> {
  const isWhole =
    idToken[usernameClaim] && (usernameClaim !== 'email' || verdictOf(idToken) !== undefined)
  const claims = isWhole ? idToken : merge(idToken, await fetchUserInfo())
  // Where people sign in by email, Cognito's username is only the subject again.
  const isName = (name: string) => claims[name] && claims[name] !== claims.sub
  const [usual] = USUAL_CLAIMS
  const source =
    usernameClaim === usual && !claims[usual] ? USUAL_CLAIMS.find(isName) : usernameClaim

  const isVerified = verdictOf(claims)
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
    isProven: source === 'email' && isVerified === true,
    description: [claims.name && printable(claims.name), email, unusable].filter(Boolean).join(' '),
  }
}

/** A verdict holds only for the address that it came with. */
function merge(idToken: Claims, userInfo: Claims): Claims {
  const stated = Object.entries(idToken).filter(([, value]) => value !== null && value !== '')
  const claims = { ...userInfo, ...Object.fromEntries(stated) }
  const verdicts = [idToken, userInfo].filter(({ email }) => email === claims.email).map(verdictOf)
  return { ...claims, email_verified: verdicts[0] ?? verdicts[1], xms_edov: undefined }
}

/** Whether the address is verified, if the provider says. Cognito uses a string, Entra a claim of its own. */
function verdictOf({ email_verified, xms_edov }: Claims): boolean | undefined {
  const verdict = email_verified ?? xms_edov ?? undefined
  return verdict === undefined ? undefined : /^(true|1)$/i.test(String(verdict))
}

/** This text reaches the operator's terminal, which would obey control characters. */
function printable(value: unknown): string {
  return String(value)
    .slice(0, MAX_TEXT_LENGTH)
    .replace(/[\p{C}<>]/gu, '')
}
