import { runGuest } from '../../in-page/guest.mjs'
import { matchReplies } from '../../in-page/replies.mjs'

const { port1: port, port2 } = new MessageChannel()
const { call, receive } = matchReplies((request) => port.postMessage(request))

port.onmessage = ({ data: context }) => {
  port.onmessage = ({ data }) => receive(data)
  runGuest(context, call)
}
parent.postMessage('hello', '*', [port2])
