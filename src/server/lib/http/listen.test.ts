import { execFile, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { request } from 'node:http'
import { join } from 'node:path'
import { text } from 'node:stream/consumers'
import { promisify } from 'node:util'
import { Hono } from 'hono'
import { expect, onTestFinished, test, vi } from 'vitest'
import WebSocket from 'ws'
import { scratchFolder } from '../../../../test-support/folders.ts'
import { startEmptyRegistry } from '../../../../test-support/registry.ts'
import { eventually } from '../../../../test-support/webhooks.ts'
import { MINUTE, SECOND } from '../time.ts'
import { listen } from './listen.ts'
import { allowSlowUpload } from './upload-deadline.ts'

/** A server that repeats a request's body. `received` is all that it has read so far. */
async function startEcho() {
  let received = ''
  const app = new Hono().all('*', async (c) => {
    if (c.req.path === '/slow') allowSlowUpload(c)
    let body = ''
    for await (const chunk of c.env.incoming) {
      body += chunk
      received += chunk
    }
    return c.text(`${c.req.method} ${body}`)
  })
  const listener = await listen(0, '127.0.0.1')
  onTestFinished(() => listener.close(0))
  listener.serve(app.onError((_, c) => c.body(null, 500)))
  return { url: `http://127.0.0.1:${listener.address.port}`, received: () => received }
}

function stopIntervals() {
  vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] })
  onTestFinished(() => void vi.useRealTimers())
}

async function answerTo(call) {
  const [answer] = await once(call, 'response')
  return `${answer.statusCode} ${await text(answer)}`
}

test.each(['h2c', 'TLS/1.2', 'websocket'])(
  'a POST that offers an upgrade to %s is answered over HTTP/1.1, with its body',
  async (upgrade) => {
    const { url } = await startEcho()
    const body = 'x'.repeat(200_000)
    const offer = { connection: 'Upgrade', upgrade }
    for (const more of [{}, { 'transfer-encoding': 'chunked' }, { expect: '100-continue' }]) {
      const call = request(url, { method: 'POST', headers: { ...offer, ...more } })
      if (more.expect) await once(call, 'continue')
      expect(await answerTo(call.end(body))).toBe(`200 POST ${body}`)
    }
  },
)

const JAVA_CLIENT = `
import java.net.URI;
import java.net.http.*;

class Client {
  public static void main(String[] args) throws Exception {
    var client = HttpClient.newHttpClient();
    var to = HttpRequest.newBuilder(URI.create(args[0]));
    var body = HttpRequest.BodyPublishers.ofString("hello");
    for (var call : java.util.List.of(to, to.copy().POST(body), to.copy().expectContinue(true).PUT(body)))
      System.out.println(client.send(call.build(), HttpResponse.BodyHandlers.ofString()).body());
  }
}`

test('Java’s own client, which offers h2c, is answered', async ({ skip }) => {
  skip(spawnSync('javac', ['--version']).status !== 0, 'No JDK is installed.')
  const { url } = await startEcho()
  const file = join(scratchFolder(onTestFinished), 'Client.java')
  writeFileSync(file, JAVA_CLIENT)
  const { stdout } = await promisify(execFile)('java', [file, url])
  expect(stdout).toBe('GET \nPOST hello\nPUT hello\n')
})

async function startUpload(path) {
  const { url, received } = await startEcho()
  stopIntervals()
  const call = request(url + path, { method: 'POST' })
  async function sendAndWait(part, minutes) {
    call.write(part)
    await eventually(received).toContain(part)
    vi.advanceTimersByTime(minutes * MINUTE)
  }
  return { call, answer: answerTo(call), sendAndWait }
}

test('a body has five minutes, however steadily it comes', async () => {
  const { answer, sendAndWait } = await startUpload('/')
  await sendAndWait('a', 3)
  await sendAndWait('b', 3)
  expect(await answer).toMatch(/^408 .*did not arrive in 5 minutes/)
})

test('a slow upload that is allowed goes on for as long as it moves', async () => {
  const { call, answer, sendAndWait } = await startUpload('/slow')
  for (const part of 'abcd') await sendAndWait(part, 4)
  call.end()
  expect(await answer).toBe('200 POST abcd')
})

test('a slow upload that stands still is cut', async () => {
  const { answer, sendAndWait } = await startUpload('/slow')
  await sendAndWait('a', 10)
  expect(await answer).toMatch(/^408 .*No more of the body came/)
})

function openLive(url, options?) {
  const socket = new WebSocket(`${url}/api/v1/live?resource=maintainer/atlas`, options)
  onTestFinished(() => socket.terminate())
  return socket
}

test('an idle WebSocket is pinged, and dropped once it does not answer', async () => {
  const { url } = await startEmptyRegistry(onTestFinished)
  stopIntervals()
  const [alive, dead] = [openLive(url), openLive(url, { autoPong: false })]
  await Promise.all([once(alive, 'message'), once(dead, 'message')])

  vi.advanceTimersByTime(25 * SECOND)
  await Promise.all([once(alive, 'ping'), once(dead, 'ping')])
  // The server has read the pong once it answers what was sent after it.
  alive.ping()
  await once(alive, 'pong')
  vi.advanceTimersByTime(25 * SECOND)
  await Promise.all([once(alive, 'ping'), once(dead, 'close')])
  expect(alive.readyState).toBe(WebSocket.OPEN)
})

test('a WebSocket whose page cannot be read for a moment closes, so that it reconnects', async () => {
  const { url, deps } = await startEmptyRegistry(onTestFinished)
  vi.spyOn(deps.forge, 'findRepo').mockRejectedValue(new Error('The disk is away.'))
  const [code] = await once(openLive(url), 'close')
  expect(code).toBe(1011)
})
