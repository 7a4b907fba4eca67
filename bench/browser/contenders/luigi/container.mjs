import LuigiEvents from '@luigi-project/container'
import { CONTEXT, SANDBOX } from '../../in-page/shared.mjs'
import { runStage } from '../../in-page/stage.mjs'

void runStage((slot, { url, label }) => {
  const container = /** @type {import('@luigi-project/container').LuigiContainer} */ (
    document.createElement('luigi-container')
  )
  Object.assign(container, {
    viewurl: url,
    label,
    context: CONTEXT,
    sandboxRules: SANDBOX.split(' '),
    skipCookieCheck: 'true',
  })
  container.addEventListener(LuigiEvents.CUSTOM_MESSAGE, (event) => {
    const { serial } = /** @type {CustomEvent} */ (event).detail.data
    container.sendCustomMessage('reply', { serial })
  })
  slot.append(container)
})
