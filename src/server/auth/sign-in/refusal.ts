import type { Context } from 'hono'
import { type SignInFailure, SignInFailureDetails } from '../../../api/contract/auth.ts'
import { messageOf, OrielError } from '../../../model/error.ts'
import { hostCookie } from '../../core/session-cookie.ts'

const COOKIE_SECONDS = 3600
const MAX_CAUSE_LENGTH = 300

/** A failed sign-in. The message and `logged` go to the log, and `shown` to the sign-in page. */
export class SignInRefused extends Error {
  readonly failure: SignInFailure
  readonly shown: SignInFailureDetails
  readonly logged: object

  constructor(
    failure: SignInFailure,
    message: string,
    { shown = {}, logged = {} }: { shown?: SignInFailureDetails; logged?: object } = {},
  ) {
    super(message)
    this.failure = failure
    this.shown = shown
    this.logged = logged
  }
}

/** Quotes the OAuth error from a callback's query, a response's body or its challenge. */
export function refusedByProvider(
  failure: SignInFailure,
  message: string,
  { error, error_description }: Record<string, unknown>,
  logged: object = {},
): SignInRefused {
  const quote = [error, error_description].filter((part) => typeof part === 'string').join(': ')
  const cause = quote
    ? `It answered “${quote.slice(0, MAX_CAUSE_LENGTH)}”.`
    : 'It did not answer as it should.'
  return new SignInRefused(failure, message, {
    shown: { cause },
    logged: { error, error_description, ...logged },
  })
}

/** Rethrows an error as the provider's. Its cause may hold tokens, so little of it is logged. */
export function throwProviderFailure(thrown: unknown): never {
  if (thrown instanceof SignInRefused) throw thrown
  const fault = messageOf(thrown).replace(/\.$/, '')
  const { claim, claims, expected } = Object(thrown instanceof Error && thrown.cause)
  const isTime = claim === 'exp' || claim === 'nbf'
  const advice = isTime ? ' Check that the clocks of both machines are right.' : ''
  // The message of a failed call may name a private address.
  const cause =
    thrown instanceof OrielError ? 'It cannot be reached' : `Its answer is refused: ${fault}`
  throw new SignInRefused('provider', `The provider cannot be used: ${fault}.${advice}`, {
    shown: { cause: `${cause.slice(0, MAX_CAUSE_LENGTH)}.` },
    logged: { claim, expected, found: claims?.[claim] },
  })
}

/** Carries a refusal to the sign-in page. A query string would let any link put text there. */
export function refusalCookie(origin: string) {
  const cookie = hostCookie(origin, 'oriel_refusal', COOKIE_SECONDS)
  return {
    clear: cookie.clear,
    write: (c: Context, refusal: SignInFailureDetails) =>
      cookie.write(c, Buffer.from(JSON.stringify(refusal)).toString('base64url')),
    read(c: Context): SignInFailureDetails {
      try {
        const json = Buffer.from(cookie.read(c) ?? '', 'base64url').toString()
        return SignInFailureDetails.parse(JSON.parse(json))
      } catch {
        return {}
      }
    },
  }
}
