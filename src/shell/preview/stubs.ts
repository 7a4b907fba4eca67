import * as v from 'valibot'
import type { App } from '../../model/app.ts'
import { messageOf, OrielError } from '../../model/error.ts'
import { own } from '../../model/records.ts'
import { type AllowedCall, allowCall, type RemoteCall } from '../../model/remote.ts'
import type { StubbedAnswer, Stubs } from '../../model/test-data.ts'
import type { RemoteAnswer } from '../../protocol/methods.ts'

const ANY_CALL = '*'

const STATUS = 'a status is a whole number from 200 to 599'
const HEADERS = 'headers are an object of texts'
const Answer = v.strictObject(
  {
    status: v.optional(
      v.pipe(v.number(STATUS), v.integer(STATUS), v.minValue(200, STATUS), v.maxValue(599, STATUS)),
    ),
    headers: v.optional(v.record(v.string(), v.string(HEADERS), HEADERS)),
    body: v.optional(v.unknown()),
  },
  'an answer is an object with only "status", "headers" and "body"',
)
const Shape = v.record(
  v.string(),
  v.record(v.string(), Answer, 'a remote has an object of answers by path'),
  'they are an object of remotes by name',
)

/** Throws unless `written` is a set of stubs that the app's remotes could be called for. */
export function checkStubs(app: App, written: unknown): Stubs {
  const parsed = v.safeParse(Shape, written)
  if (!parsed.success) {
    const [{ path = [], message }] = parsed.issues
    throw stubFault(
      path.map(({ key }) => key),
      `${message}.`,
    )
  }
  for (const [name, answers] of Object.entries(parsed.output)) {
    if (!own(app.remotes, name)) throw stubFault([name], 'the descriptor has no such remote.')
    for (const call of Object.keys(answers).filter((call) => call !== ANY_CALL)) {
      try {
        readCall(app, name, call)
      } catch (error) {
        throw stubFault([name, call], messageOf(error))
      }
    }
  }
  return parsed.output
}

function stubFault(path: unknown[], cause: string): OrielError {
  const place = path.map((key) => JSON.stringify(key)).join(' › ')
  return new OrielError(
    'invalid-argument',
    `The stubs are wrong${place && ` at ${place}`}: ${cause}`,
  )
}

function readCall(app: App, name: string, written: string): AllowedCall {
  const [, method, path = ''] =
    /^(?:(GET|HEAD|POST|PUT|PATCH|DELETE)(?: +|$))?(.*)/s.exec(written) ?? []
  return allowCall(app, { name, path, method }, 'admin')
}

/** The answer of the stub that fits a call best, if any does. */
export function stubbedAnswer(
  app: App,
  stubs: Stubs,
  name: string,
  { method, url }: AllowedCall,
): RemoteAnswer | undefined {
  const answers = own(stubs, name) ?? {}
  const stubFor = (href: string) =>
    Object.entries(answers).find(([written]) => {
      try {
        const stubbed = readCall(app, name, written)
        return stubbed.method === method && stubbed.url.href === href
      } catch {
        // The descriptor has changed since this stub was written.
        return false
      }
    })?.[1]
  const stub = stubFor(url.href) ?? stubFor(url.origin + url.pathname) ?? own(answers, ANY_CALL)
  return stub && answerOf(stub)
}

function answerOf({ status = 200, headers = {}, body = '' }: StubbedAnswer): RemoteAnswer {
  const isText = typeof body === 'string'
  const named = Object.entries(headers).map(([name, value]) => [name.toLowerCase(), value])
  return {
    status,
    headers: {
      ...(!isText && { 'content-type': 'application/json' }),
      ...Object.fromEntries(named),
    },
    body: isText ? body : JSON.stringify(body),
  }
}

export function missingStub({ name, path }: RemoteCall, { method }: AllowedCall): OrielError {
  const call = method === 'GET' ? path : `${method} ${path}`
  const stub = JSON.stringify({ [name]: { [call]: { body: '…' } } })
  return new OrielError(
    'unreachable',
    `The preview has no answer for this call. Add ${stub} under “Remotes” in the inspector, or pass it as "remotes" to oriel.open.`,
  )
}
