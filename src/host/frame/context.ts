import { DEFAULT_PANEL_HEIGHT } from '../../model/limits.ts'
import { resourceName } from '../../model/resource.ts'
import { hasRight } from '../../model/rights.ts'
import type { Context } from '../../protocol/context.ts'
import { forgeContextOf } from '../../protocol/forge.ts'
import type { Frame } from './frame.ts'
import type { Runtime } from './runtime.ts'

/** What a frame's guest is told about its page. */
export function contextOf(frame: Frame, runtime: Runtime): Context {
  const { module, resource, placement, dialog } = frame
  return {
    ...liveContextOf(frame, runtime),
    app: module.app.key,
    module: module.key,
    placement,
    resource: { kind: resource.kind, name: resourceName(resource) },
    ...forgeContextOf(resource, module),
    route: frame.route,
    visible: frame.visible,
    shortcuts: [...frame.shortcuts.keys()],
    ...(placement !== 'tab' && { height: module.height ?? DEFAULT_PANEL_HEIGHT }),
    ...(dialog && { data: dialog.data }),
    ...runtime.appearance,
  }
}

/** The part of a frame's context that follows the page. The guest is told when it changes. */
export const liveContextOf = (frame: Frame, runtime: Runtime) => ({
  ...piecesOf(frame),
  canWrite: canWrite(frame, runtime),
  settings: settingsOf(frame, runtime) ?? {},
})

/** A dialog keeps the module that it opened with, so the values come from the page's. */
function settingsOf({ module }: Frame, { modules }: Runtime) {
  const current = modules.get(module.id)
  return (current?.installation === module.installation ? current : module).settings
}

/** Whether a shared `storage.set` would pass the checks of the host and of the registry. */
const canWrite = ({ module, viewer }: Frame, runtime: Runtime) =>
  hasRight(module.right ?? runtime.offer.right ?? 'read', 'write') &&
  viewer === runtime.viewer &&
  !('refuses' in runtime.driver.writeEntry)

/** A piece that the page lacks is named too, since a guest merges new context into the old. */
const piecesOf = ({ module, pageContext }: Frame) =>
  Object.fromEntries(module.allowance?.context.map((name) => [name, pageContext[name]]) ?? [])
