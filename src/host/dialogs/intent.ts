import { OrielError } from '../../model/error.ts'
import type { Json } from '../../protocol/json.ts'
import type { Intent } from '../../protocol/methods.ts'
import type { Call } from '../frame/method.ts'
import type { Place } from '../ui/modal.ts'
import { pick } from '../ui/questions.ts'
import { askForApp } from './ask-for-app.ts'
import { askPackage } from './cozy-intent.ts'
import { showInDialog } from './frame-dialog.ts'

const SIZE = { width: 560, height: 380 }

/** Has another app do something for the caller, and gives its result. Null if the visitor declines. */
export async function startIntent(call: Call, first: Intent): Promise<Json> {
  const { frame, runtime } = call

  async function run(place: Place, intent: Intent): Promise<Json | undefined> {
    const { action, type } = intent
    const found = await runtime.driver.findOffers(frame, { action, type })
    const offers = found.filter(({ module }) => !module || runtime.modules.has(module))
    if (offers.length === 0)
      throw new OrielError('not-found', `No app offers ${action} on ${type}.`)

    // Even one offer is asked about: this is the visitor's consent to what passes between the two.
    const items = offers.map(({ key, name, module }) => ({
      value: key,
      label: name,
      description: module ? 'Enabled on this page' : 'One of your packages',
    }))
    const chosen = await pick(place, { title: `Choose an app for “${action}” on ${type}`, items })
    const offer = offers.find(({ key }) => key === chosen)
    if (!offer) return undefined

    const { url, name } = offer
    const offerPlace = { ...place, appName: name }
    const label = `For ${frame.module.app.name}`
    const own = runtime.modules.get(offer.module ?? '')
    if (!own)
      return askPackage(offerPlace, { ...offer, ...SIZE, label }, intent.data, (next) =>
        run(place, next),
      )
    const module = { ...own, url, label, height: SIZE.height, bridge: true }
    const request = { width: SIZE.width, data: { ...intent } }
    return showInDialog(offerPlace, runtime, { module, resource: frame.resource }, request).answer
  }

  return (await askForApp(call, (place) => run(place, first))) ?? null
}
