import { FORGE } from '../../model/forge.ts'
import { PERMISSIONS } from '../../model/permissions.ts'

const words = (text: string) => text.split(/\s+/)

/** The names that a declaration may not take. A test keeps them in step with the bridge. */
export const BUILT_IN = {
  resources: Object.keys(FORGE.resources),
  permissions: Object.keys({ ...PERMISSIONS, ...FORGE.permissions }),
  context: words(`app module placement resource repo profile route visible shortcuts height data
    canWrite settings theme tokens locale`),
  events:
    words(`context route frameHistory scroll visibility message storage command activate deactivate
    uninstalled`),
  /** The members of the SDK's `host`. A method's name may not even start with one. */
  methods: words(`hello getContext supports setHeight reportScroll setBadge broadcast pressShortcut
    setRoute frameHistory navigate setUnsavedChanges confirmLeaving toast confirm pick openDialog closeDialog
    startIntent notify request readFile fileUrl remote storage getViewer getToken context on
    autoHeight`),
}

/** Finds the word of a dotted name that JavaScript takes for its own, as in `host.phone.call`. */
export function wordOfJavaScript(name: string): string | undefined {
  return name
    .split('.')
    .find((word, index) => ['then', 'toJSON'].includes(word) || word in (index ? () => {} : {}))
}
