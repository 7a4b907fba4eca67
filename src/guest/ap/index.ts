import { BUTTON_ACTIONS, MESSAGE_KINDS } from '../../protocol/connect.ts'
import { relayShortcuts } from '../shortcuts.ts'
import { type Callback, openChannel, type XdmChannel } from './channel.ts'
import { createListeners } from './events.ts'
import { createRequest } from './request.ts'
import { createSizing, reportHeight, whenParsed } from './sizing.ts'

type ApEvents = ReturnType<typeof createListeners>['events']

/** Reads the script tag's `data-options="name:value;…"`. */
function readScriptOptions(): Record<string, string | undefined> {
  const written = document.currentScript?.dataset.options ?? ''
  return Object.fromEntries(
    written.split(';').map((pair) => pair.split(':').map((part) => part.trim())),
  )
}

function createDialog({ create, method, options }: XdmChannel, events: ApEvents) {
  const close = method('dialog.close')
  let closesOnSubmit = true
  // The timeout lets the app's own listeners run first, as they may close it with a result.
  const closeNext = () => setTimeout(() => close())
  events.on('dialog.cancel', closeNext)
  events.on('dialog.submit', () => closesOnSubmit && closeNext())
  return {
    close,
    customData: options?.customData,
    getCustomData: method('dialog.getCustomData'),
    create: (settings: unknown) => ({
      ...create('dialog.create', [settings]),
      on: (name: string, listener: Callback) => events.once(`dialog.${name}`, listener),
    }),
    getButton: (name: string) => ({
      ...create('dialog.getButton', [name], BUTTON_ACTIONS),
      bind: (listener: Callback) => events.on(`dialog.${name}`, listener),
    }),
    disableCloseOnSubmit() {
      closesOnSubmit = false
    },
  }
}

function createAp() {
  const settings = readScriptOptions()
  const { events, deliver } = createListeners()
  const channel = openChannel(deliver)
  const { method, create, ask } = channel
  const isPanel = !channel.options?.isDialog && !channel.options?.isFullPage
  const sizing = createSizing(channel, isPanel && settings.resize !== 'false')
  const env = { ...sizing, getLocation: method('env.getLocation') }
  const withCallback = (name: string) => (callback?: Callback) => {
    const answer = ask(name)
    if (callback) void answer.then(callback)
    return answer
  }
  const messages = MESSAGE_KINDS.map((kind) => [
    kind,
    (...args: unknown[]) => create(`messages.${kind}`, args),
  ])

  const modules: Record<string, unknown> = {
    ...env,
    env,
    request: createRequest(channel),
    context: {
      getContext: withCallback('context.getContext'),
      getToken: withCallback('context.getToken'),
    },
    events: { ...events, emit: method('events.emit') },
    flag: { create: (options: unknown) => create('flag.create', [options], ['close']) },
    messages: {
      ...Object.fromEntries(messages),
      clear: method('messages.clear'),
      onClose: method('messages.onClose'),
    },
    dialog: createDialog(channel, events),
    require(names: string | string[], callback?: Callback) {
      const missing = (name: string) => () => console.warn(`Oriel: AP has no module "${name}".`)
      callback?.(...[names].flat().map((name) => modules[name] ?? missing(name)))
    },
  }

  if (channel.options?.isFullPage) reportHeight(channel)
  if (settings.sizeToParent === 'true') sizing.sizeToParent()
  if (settings.margin !== 'false') whenParsed(() => document.body.style.setProperty('margin', '0'))
  if (settings.base === 'true') {
    // A frame may not navigate the page around it, so links open in a new window.
    env.getLocation((href: string) =>
      document.head.append(
        Object.assign(document.createElement('base'), { href, target: '_blank' }),
      ),
    )
  }
  relayShortcuts(() => channel.options?.shortcuts ?? [], method('env.pressShortcut'))
  return modules
}

// Some apps include the script twice.
if (!Reflect.get(window, 'AP')?.require) Object.assign(window, { AP: createAp() })
