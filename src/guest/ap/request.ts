import type { RequestOutcome } from '../../protocol/connect.ts'
import type { Callback, XdmChannel } from './channel.ts'

interface ApRequestOptions {
  url?: string
  type?: string
  data?: unknown
  responseType?: string
  success?: Callback
  error?: Callback
}

function toXhr({ err = '', xhr }: Partial<RequestOutcome>) {
  const { status = 0, responseText = err, headers = {} } = xhr ?? {}
  const getResponseHeader = (name: string) => headers[name.toLowerCase()] ?? null
  return { status, responseText, getResponseHeader }
}

function parse({ body, xhr }: RequestOutcome, responseType: string | undefined): unknown {
  const isJson = responseType === 'json' || xhr.headers['content-type']?.includes('json')
  try {
    return isJson && responseType !== 'text' ? JSON.parse(body) : body
  } catch {
    return body
  }
}

/** Creates `AP.request`. As on Bitbucket, `success` gets parsed JSON and the promise gets text. */
export function createRequest({ ask }: XdmChannel) {
  return (first: string | ApRequestOptions, second?: ApRequestOptions) => {
    const { url, type, data, responseType, success, error } =
      typeof first === 'string' ? { ...second, url: first } : first
    const settled = ask<RequestOutcome>('_globals.request', { url, type, data })
    if (success || error) {
      settled.then(
        (outcome) => success?.(parse(outcome, responseType), 'success', toXhr(outcome)),
        (outcome) => error?.(toXhr(outcome), 'error', outcome.err),
      )
    }
    return settled
  }
}
