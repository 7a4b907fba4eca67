import type { MethodName } from '../../protocol/methods.ts'
import type { BridgeMethod, MethodTable } from '../frame/method.ts'
import { DIALOG_METHODS } from './dialogs.ts'
import { FILE_METHODS } from './files.ts'
import { HISTORY_METHODS } from './history.ts'
import { FIRST_METHODS } from './lookup.ts'
import { OVERLAY_METHODS } from './overlays.ts'
import { PAGE_METHODS } from './page.ts'
import { remote } from './remote.ts'
import { text } from './schemas.ts'
import { supports } from './supports.ts'

/** The method table. The compiler checks each row against its signature in the protocol. */
export const METHODS: MethodTable = {
  ...FIRST_METHODS,
  ...PAGE_METHODS,
  ...OVERLAY_METHODS,
  ...DIALOG_METHODS,
  ...HISTORY_METHODS,
  ...FILE_METHODS,
  remote,
  supports: { args: [['name', text(128)]], handle: supports },
}

export function methodNamed(name: string): BridgeMethod | undefined {
  return Object.hasOwn(METHODS, name) ? (METHODS[name as MethodName] as BridgeMethod) : undefined
}
