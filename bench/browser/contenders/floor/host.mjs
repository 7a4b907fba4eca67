import { CONTEXT, SANDBOX } from '../../in-page/shared.mjs'
import { runStage } from '../../in-page/stage.mjs'

addEventListener('message', ({ ports: [port] }) => {
  if (!port) return
  port.onmessage = ({ data: { serial } }) => port.postMessage({ serial })
  port.postMessage(CONTEXT)
})

runStage((slot, { url }) => {
  slot.append(Object.assign(document.createElement('iframe'), { sandbox: SANDBOX, src: url }))
})
