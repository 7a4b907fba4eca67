import type { ForgeContext } from './forge.ts'
import type { Json } from './json.ts'

/** The host's colour scheme. */
export type Theme = 'light' | 'dark'
/** Where the host shows a frame. */
export type Placement = 'tab' | 'panel' | 'dialog'

export const TOKEN_NAMES = [
  'color-scheme',
  'background',
  'surface',
  'surface-raised',
  'text',
  'text-muted',
  'border',
  'accent',
  'accent-text',
  'accent-soft',
  'success',
  'warning',
  'danger',
  'radius',
  'font',
  'font-mono',
] as const
/** The host's design tokens. The SDK sets each as the CSS variable `--oriel-NAME`. */
export type Tokens = Record<(typeof TOKEN_NAMES)[number], string>

export interface Appearance {
  /** Whether the host is light or dark. */
  theme: Theme
  /** The host's colours, corner radius and fonts, as CSS values. */
  tokens: Tokens
  /** A BCP 47 tag, such as `en-GB`. */
  locale: string
}

/**
 * What a frame knows about its page. It names the resource that is viewed, never the viewer. It also
 * has each piece of the product's own context that the app is permitted.
 */
export interface Context extends Appearance, ForgeContext {
  /** The app's key. */
  app: string
  /** The module's key. */
  module: string
  /** Whether the frame is a tab, a panel or a dialog. */
  placement: Placement
  /** What the page is about: one of its product's kinds, and a name. */
  resource: { kind: string; name: string }
  /** The path, query and fragment after the tab's own address. It starts with `/`. */
  route: string
  /** False while the host hides the frame, such as when another tab is open. */
  visible: boolean
  /** Whether the viewer may change the app's shared storage here. */
  canWrite: boolean
  /** The values of the descriptor's `settings`, without the secrets. One with no value is absent. */
  settings: Record<string, string | number | boolean | undefined>
  /** The host's key chords. The SDK relays these, and no other keys. */
  shortcuts: string[]
  /** In a panel or dialog, the height that was declared for it. */
  height?: number
  /** In a dialog, the data that its opener passed. */
  data?: Json
}
