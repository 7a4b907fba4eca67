import type { IncomingMessage, Server, ServerResponse } from 'node:http'
import type { HttpBindings } from '@hono/node-server'
import type { Context } from 'hono'
import { log } from '../log.ts'
import { MINUTE } from '../time.ts'

const UPLOAD_MINUTES = 5

const slowUploads = new WeakSet<IncomingMessage>()

/** Lets this request's body take any time, as long as bytes keep arriving. Authenticate first. */
export function allowSlowUpload(c: Context): void {
  slowUploads.add((c.env as HttpBindings).incoming)
}

/** Replaces Node's `requestTimeout`, from which a single request cannot be exempted. */
export function limitUploadTime(server: Server): void {
  server.requestTimeout = 0
  server.prependListener('request', (request, response) => {
    const { headers } = request
    if (headers['content-length'] || headers['transfer-encoding']) watch(request, response)
  })
}

function watch(request: IncomingMessage, response: ServerResponse): void {
  const { socket } = request
  let bytesBefore = socket.bytesRead
  const timer = setInterval(check, UPLOAD_MINUTES * MINUTE).unref()
  request.once('close', () => clearInterval(timer))

  function check(): void {
    const hasMoved = socket.bytesRead > bytesBefore
    bytesBefore = socket.bytesRead
    if (request.complete || socket.destroyed) clearInterval(timer)
    else if (!slowUploads.has(request))
      abort(`The body did not arrive in ${UPLOAD_MINUTES} minutes.`)
    else if (!hasMoved) abort(`No more of the body came for ${UPLOAD_MINUTES} minutes.`)
  }

  function abort(cause: string): void {
    clearInterval(timer)
    const detail = `${cause} Check the connection, and send it again.`
    log.warn({ method: request.method, path: request.url?.split('?')[0] }, detail)
    // The route may still write to `response`, so the 408 goes straight to the socket.
    if (!response.headersSent) socket.write(timeoutResponse(detail))
    socket.destroy()
  }
}

function timeoutResponse(detail: string): string {
  const title = 'Request Timeout'
  const body = JSON.stringify({
    type: 'about:blank',
    title,
    status: 408,
    detail,
    code: 'cancelled',
  })
  return [
    `HTTP/1.1 408 ${title}`,
    'Connection: close',
    'Content-Type: application/problem+json',
    `Content-Length: ${Buffer.byteLength(body)}`,
    '',
    body,
  ].join('\r\n')
}
