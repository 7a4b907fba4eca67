import { OrielError } from '../../model/error.ts'
import type { Json } from '../../protocol/json.ts'
import type { IntentRequest } from '../../protocol/methods.ts'
import type { BridgeCall } from '../frame/method.ts'
import type { ModalOptions } from '../ui/modal.ts'
import { pick } from '../ui/questions.ts'
import { showAppModal } from './app-modal.ts'
import { runPackageIntent } from './cozy-intent.ts'
import { showInDialog } from './frame-dialog.ts'

const SIZE = { width: 560, height: 380 }

/** Lets the viewer pick an app for an intent. Resolves to its result, or null if dismissed. */
export async function startIntent(call: BridgeCall, first: IntentRequest): Promise<Json> {
  const { frame, runtime } = call

  async function run(modal: ModalOptions, intent: IntentRequest): Promise<Json | undefined> {
    const { action, type } = intent
    const found = await runtime.driver.findOffers(frame, { action, type })
    const handlers = found.filter(({ module }) => !module || runtime.modules.has(module))
    if (handlers.length === 0)
      throw new OrielError('not-found', `No app offers ${action} on ${type}.`)

    // Ask even if there is only one handler: picking it is the viewer's consent to share the data.
    const items = handlers.map(({ key, name, module }) => ({
      value: key,
      label: name,
      description: module ? 'Enabled on this page' : 'One of your packages',
    }))
    const chosen = await pick(modal, { title: `Choose an app for “${action}” on ${type}`, items })
    const handler = handlers.find(({ key }) => key === chosen)
    if (!handler) return undefined

    const { url, name } = handler
    const handlerModal = { ...modal, appName: name }
    const label = `For ${frame.module.app.name}`
    const pageModule = runtime.modules.get(handler.module ?? '')
    if (!pageModule)
      return runPackageIntent(handlerModal, { ...handler, ...SIZE, label }, intent.data, (next) =>
        run(modal, next),
      )
    const module = { ...pageModule, url, label, height: SIZE.height, bridge: true }
    const request = { width: SIZE.width, data: { ...intent } }
    const shown = { module, resource: frame.resource, opener: frame }
    return showInDialog(handlerModal, runtime, shown, request).answer
  }

  return (await showAppModal(call, (modal) => run(modal, first))) ?? null
}
