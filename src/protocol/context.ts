import type { Json } from './json.ts'

export type Theme = 'light' | 'dark'
export type Placement = 'tab' | 'panel' | 'dialog'

/** The host's design tokens. The SDK sets each as the CSS variable `--oriel-NAME`. */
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
export type Tokens = Record<(typeof TOKEN_NAMES)[number], string>

export interface Appearance {
  theme: Theme
  tokens: Tokens
  /** A BCP 47 tag, such as `en-GB`. */
  locale: string
}

/** Where a frame is. It names the resource that is viewed, never the viewer. */
export interface Context extends Appearance {
  /** The app's key. */
  app: string
  /** The module's key. */
  module: string
  placement: Placement
  repo?: { fullName: string }
  profile?: { username: string }
  /** The path, query and fragment after the tab's own address. It starts with `/`. */
  route: string
  visible: boolean
  /** The host's key chords. The SDK relays these, and no other keys. */
  shortcuts: string[]
  /** In a dialog, what its opener passed. */
  data?: Json
}
