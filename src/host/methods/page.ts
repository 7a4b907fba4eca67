import * as v from 'valibot'
import { OrielError } from '../../model/error.ts'
import { parseUrl } from '../../model/urls.ts'
import type { MethodTable } from '../frame/method.ts'
import { HISTORY_COST } from './costs.ts'
import { json, object, text } from './schemas.ts'

/** What a frame does to the page around it. */
export const PAGE_METHODS = {
  setBadge: {
    args: [
      ['badge', v.nullable(v.union([text(12), v.number()]))],
      ['options', v.optional(object({ module: v.optional(text(128)) }))],
    ],
    cost: 5,
    handle({ frame, runtime }, badge, { module = frame.module.key } = {}) {
      const id = `${frame.module.app.key}/${module}`
      if (!runtime.modules.has(id))
        throw new OrielError('not-found', `The app has no module "${module}" on this page.`)
      const shown =
        typeof badge === 'number' ? (badge > 999 ? '999+' : `${badge}`.slice(0, 12)) : (badge ?? '')
      runtime.store.setState(({ badges }) => ({ badges: { ...badges, [id]: shown } }))
      for (const other of runtime.frames) {
        if (other.module.id === id) other.view.setBadge(shown)
      }
    },
  },
  broadcast: {
    args: [
      ['name', text(128)],
      ['data', v.optional(json)],
    ],
    cost: 2,
    handle({ frame, runtime }, name, data) {
      for (const other of runtime.frames) {
        const isSibling = other !== frame && other.module.installation === frame.module.installation
        if (isSibling) other.emit('message', { name, data, module: frame.module.key })
      }
    },
  },
  pressShortcut: {
    args: [['chord', text(64)]],
    needsVisibility: true,
    cost: 20,
    handle({ frame }, chord) {
      const action = frame.shortcuts.get(chord)
      if (!action) throw new OrielError('not-found', `The host has no shortcut "${chord}".`)
      if (!frame.view.hasFocus)
        throw new OrielError('forbidden', 'Only the frame with the focus can press a shortcut.')
      action()
    },
  },
  navigate: {
    args: [['path', text(2048)]],
    uses: 'navigate',
    needsVisibility: true,
    cost: HISTORY_COST,
    handle({ runtime }, path) {
      const url = parseUrl(path, location.origin)
      if (
        url?.origin !== location.origin ||
        url.protocol !== location.protocol ||
        url.pathname.startsWith('//')
      ) {
        throw new OrielError(
          'invalid-argument',
          'navigate takes a path on the host. Open other sites with target="_blank".',
        )
      }
      return runtime.driver.navigate(url.pathname + url.search + url.hash)
    },
  },
} satisfies Partial<MethodTable>
