import { CONTEXT, SANDBOX } from '../../in-page/shared.mjs'
import { runStage } from '../../in-page/stage.mjs'

// This runs before the iframes are parsed: the first may greet before the last one exists.
addEventListener('message', ({ ports: [port] }) => {
  if (!port) return
  port.onmessage = ({ data: { serial } }) => port.postMessage({ serial })
  port.postMessage(CONTEXT)
})

addEventListener('DOMContentLoaded', () =>
  runStage((slot, { url }) => {
    slot.append(Object.assign(document.createElement('iframe'), { sandbox: SANDBOX, src: url }))
  }),
)
