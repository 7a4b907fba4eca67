import { BUTTON_ACTIONS, MESSAGE_KINDS, type XdmRequest } from '../../protocol/connect.ts'

type CallMethod = (method: string, ...args: unknown[]) => Promise<unknown>
/** Turns a call of `AP` into a call of the method table. `id` names its object, such as a flag. */
type Translation = (call: CallMethod, args: unknown[], id: unknown) => unknown

const forwardTo =
  (method: string): Translation =>
  (call, args) =>
    call(method, ...args)
const ignored: Translation = () => {}
const fieldsOf = (value: unknown): Record<string, unknown> => Object(value)

const resize: Translation = (call, [, height]) => {
  if (String(height).endsWith('%')) return call('AP.sizeToParent')
  return call('setHeight', Number.parseFloat(String(height)))
}

const request: Translation = (call, [first, second]) => {
  const { url, type = 'GET', data } = fieldsOf(typeof first === 'string' ? second : first)
  const method = String(type).toUpperCase()
  const address = typeof first === 'string' ? first : url
  if (method !== 'GET' || data === undefined) {
    const body = typeof data === 'string' ? data : JSON.stringify(data)
    return call('AP.request', { method, url: address, body })
  }
  const query = new URLSearchParams(data as string)
  const separator = String(address).includes('?') ? '&' : '?'
  return call('AP.request', { method, url: `${address}${separator}${query}` })
}

const message =
  (type: string): Translation =>
  (call, [title, body, options], id) =>
    call('AP.flag', id, { type, title, body, close: fieldsOf(options).fadeout ? 'auto' : 'manual' })

/** The keys have the form `module.method` or `module.class.method`. */
const TRANSLATIONS = new Map<string, Translation>([
  ['_globals.request', request],
  ['_globals.getLocation', forwardTo('AP.getLocation')],
  ['_globals.sizeToParent', forwardTo('AP.sizeToParent')],
  ['env.getLocation', forwardTo('AP.getLocation')],
  ['env.sizeToParent', forwardTo('AP.sizeToParent')],
  ['env.resize', resize],
  ['env.pressShortcut', forwardTo('pressShortcut')],
  // `AP` has no routes, so only the height counts, which is needed to print a tab.
  [
    'env.reportHeight',
    (call, [height]) => call('reportScroll', { route: '', left: 0, top: 0, height }),
  ],
  // There is no footer, but Atlassian's client cannot start without this method.
  ['env.hideFooter', ignored],
  ['context.getContext', forwardTo('AP.getContext')],
  ['context.getToken', forwardTo('AP.getToken')],
  ['events.emit', (call, [name, ...data]) => call('AP.emit', name, data)],
  ['flag.create.constructor', (call, [options], id) => call('AP.flag', id, options)],
  ['flag.create.close', (call, _, id) => call('AP.closeFlag', id)],
  ...MESSAGE_KINDS.map((kind) => [`messages.${kind}.constructor`, message(kind)] as const),
  ['messages.clear', (call, [shown]) => call('AP.closeFlag', fieldsOf(shown)._id)],
  ['messages.onClose', (call, [shown]) => call('AP.untilFlagCloses', fieldsOf(shown)._id)],
  ['dialog.create.constructor', forwardTo('AP.openDialog')],
  ['dialog.close', forwardTo('AP.closeDialog')],
  ['dialog.getCustomData', async (call) => fieldsOf(await call('getContext')).data],
  ['dialog.getButton.constructor', (call, [name], id) => call('AP.getButton', id, name)],
  ...BUTTON_ACTIONS.map((action): [string, Translation] => [
    `dialog.getButton.${action}`,
    (call, _, id) => call('AP.setButton', id, action),
  ]),
])

const PROMISES = ['_globals.request', 'context.getContext', 'context.getToken']

type ApiDescription = { [member: string]: ApiDescription | boolean }

/** Tells Atlassian's client which methods to put on `AP`. */
export const API_DESCRIPTION: ApiDescription = {}
for (const name of TRANSLATIONS.keys()) {
  let level = API_DESCRIPTION
  for (const part of name.split('.')) {
    if (!Object.hasOwn(level, part)) level[part] = {}
    level = level[part] as ApiDescription
  }
  if (PROMISES.includes(name)) level.returnsPromise = true
}

export function translate({ mod, fn, args, _cls, _id }: XdmRequest) {
  const name = [mod, _cls, fn].filter((part) => typeof part === 'string').join('.')
  // An unknown name is dispatched too, so that it counts against the rate limit before it fails.
  const translation = TRANSLATIONS.get(name) ?? ((call) => call(`AP: ${name}`))
  return {
    name: name.slice(0, 80),
    isPromise: PROMISES.includes(name),
    run: (call: CallMethod) => translation(call, Array.isArray(args) ? args : [], _id),
  }
}
