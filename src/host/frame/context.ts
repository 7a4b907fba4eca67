import { DEFAULT_PANEL_HEIGHT } from '../../model/limits.ts'
import { resourceName } from '../../model/resource.ts'
import type { Appearance, Context } from '../../protocol/context.ts'
import { forgeContextOf } from '../../protocol/forge.ts'
import type { Frame } from './frame.ts'

/** What a frame's guest is told about its page. */
export function contextOf(frame: Frame, appearance: Appearance): Context {
  const { module, resource, placement, dialog } = frame
  return {
    ...piecesOf(frame),
    app: module.app.key,
    module: module.key,
    placement,
    resource: { kind: resource.kind, name: resourceName(resource) },
    ...forgeContextOf(resource),
    route: frame.route,
    visible: frame.visible,
    shortcuts: [...frame.shortcuts.keys()],
    ...(placement !== 'tab' && { height: module.height ?? DEFAULT_PANEL_HEIGHT }),
    ...(dialog && { data: dialog.data }),
    ...appearance,
  }
}

/** A piece that the page lacks is named too, since a guest merges new context into the old. */
export const piecesOf = ({ module, pageContext }: Frame) =>
  Object.fromEntries(module.allowance?.context.map((name) => [name, pageContext[name]]) ?? [])
