import * as client from '@luigi-project/client'
import { runGuest } from '../../in-page/guest.mjs'
import { matchReplies } from '../../in-page/replies.mjs'

const { call, receive } = matchReplies((request) =>
  client.sendCustomMessage({ id: 'call', ...request }),
)
client.addCustomMessageListener('reply', (reply) => receive(/** @type {never} */ (reply)))

let isRunning = false

/**
 * A preloaded frame starts with an empty context, and gets its own when it is opened.
 * @param {import('@luigi-project/client').Context} context
 */
function start({ repo }) {
  if (isRunning || !repo) return
  isRunning = true
  runGuest({ repo }, call)
}
client.addInitListener(start)
client.addContextUpdateListener(start)
