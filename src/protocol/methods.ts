import type { Context } from './context.ts'
import type { HistoryEntry, HistoryWrite } from './history.ts'
import type { Json } from './json.ts'

/** Raise this only for a change that breaks existing guests. A new method needs no new version. */
export const PROTOCOL_VERSION = 1

/** The host's answer to a greeting. It lets the guest start before the handshake is complete. */
export interface Welcome {
  orielProtocol: number
  context: Context
}

/** A tab's scroll position on one route, and the full height of its page. */
export interface ScrollReport {
  route: string
  left: number
  top: number
  height: number
}

export type Tone = 'info' | 'success' | 'warning' | 'error'

export interface Question {
  title: string
  message?: string
  confirmLabel?: string
  danger?: boolean
}

export interface Choices {
  title: string
  items: { value: string; label: string; description?: string }[]
}

export interface DialogRequest {
  title: string
  /** Relative to the frame's own URL, and on its origin. */
  url: string
  width?: number
  height?: number
  /** The dialog's page finds it in `context.data`. */
  data?: Json
}

export interface IntentRequest {
  /** Such as `PICK`. */
  action: string
  /** A kind of document, or a MIME type. */
  type: string
  data?: Json
}

export interface NotificationRequest {
  /** The key of one of the descriptor's `notifications`. */
  category: string
  /** Splits the category into streams, such as one for each branch. */
  categoryId?: string
  title: string
  message?: string
  state?: string | number | boolean
}

export interface StorageOptions {
  /** `shared` by default: everyone who sees the app reads the same entries. */
  scope?: 'shared' | 'viewer'
}

export interface WriteOptions extends StorageOptions {
  ifVersion?: number
}

/** What a service answered, with the app's secrets removed. */
export interface RemoteAnswer {
  status: number
  /** Names are in lower case. */
  headers: Record<string, string>
  body: string
}

export interface StorageEntry {
  value: Json
  version: number
}

export interface RemoteOptions {
  /** One of the remote's `methods`. The default is `GET`. */
  method?: string
  /** Text is sent as it is, and anything else as JSON. */
  body?: Json
}

export interface FileOptions {
  /** A branch, a tag or a commit. The default is the head of the default branch. */
  revision?: string
}

/**
 * The methods that a guest can call. A dot in a name is a nested object on the guest's side.
 * docs/bridge-reference.md is generated from these, so each needs a one-line comment and signature.
 * The plain comments are its headings.
 */
export interface Methods {
  // The frame
  /** Gives the frame’s current context. */
  getContext(): Context
  /** Says whether this frame may call that method for this viewer, or hears that product event. */
  supports(name: string): boolean
  /** Sets the frame’s height, up to 4,000 pixels. A tab shrinks only with `exact`, which the SDK passes. */
  setHeight(pixels: number, options?: { exact?: boolean }): void
  /** Shows a badge on this tab or panel, or on another of the app’s modules. Null removes it. */
  setBadge(badge: string | number | null, options?: { module?: string }): void
  /** Sends a `message` event to the app’s other frames on this page. */
  broadcast(name: string, data?: Json): void

  // Navigation
  /** Moves within the tab, adding one entry to the host’s history. Gives the normalized route. */
  setRoute(route: string, options?: { replace?: boolean }): string
  /** Goes to a path on the host. False if the viewer chose to stay with unsaved changes. */
  navigate(path: string): boolean
  /** While true, the viewer is asked before the frame would end or reload, or the change waits. */
  setUnsavedChanges(hasChanges: boolean): void
  /** Asks the viewer whether this frame’s unsaved changes may be lost. True if it has none. */
  confirmLeaving(): boolean

  // Messages and dialogs
  /** Shows a short message. */
  toast(toast: { message: string; tone?: Tone }): void
  /** Asks a question. True if the viewer agrees. */
  confirm(question: Question): boolean
  /** Offers a list, and gives the chosen value. Null if it is dismissed. */
  pick(choices: Choices): string | null
  /** Shows another of the app’s pages, and gives its result. Null if it is dismissed. */
  openDialog(dialog: DialogRequest): Json
  /** Closes the dialog that this frame is in. */
  closeDialog(result?: Json): void
  /** Lets the viewer pick an app for the action, and gives its result. Null if it is dismissed. */
  startIntent(intent: IntentRequest): Json
  /** Puts a notification into the viewer’s inbox. The descriptor must declare its category. */
  notify(notice: NotificationRequest): void

  // Data
  /** Reads about the viewed resource from the host’s REST API. */
  request(path: string): Json
  /** Gives the exact bytes of one of the viewed repository’s files, of up to 50 MB. */
  readFile(path: string, options?: FileOptions): Blob
  /** Gives an address for such a file, good for 15 minutes. Ranges and relative references work. */
  fileUrl(path: string, options?: FileOptions): string
  /** Calls a service that the descriptor declares in `remotes`. Any status is an answer. */
  remote(name: string, path?: string, options?: RemoteOptions): RemoteAnswer
  /** Gives a stored value, or null. */
  'storage.get'(key: string, options?: StorageOptions): Json
  /** Gives a stored value with its version, which is 0 if there is none. */
  'storage.getEntry'(key: string, options?: StorageOptions): StorageEntry
  /** Stores a value, and gives its new version. Fails if `ifVersion` is set and is not current. */
  'storage.set'(key: string, value: Json, options?: WriteOptions): number
  /** Deletes a stored value. */
  'storage.delete'(key: string, options?: WriteOptions): void
  /** Lists the stored keys. */
  'storage.keys'(options?: StorageOptions): string[]

  // Identity
  /** Gives the viewer’s id and username. The first time, the viewer is asked to agree. */
  getViewer(): { id: string; username: string }
  /** Gives a signed token for the app’s own server. It needs the same agreement as `getViewer`. */
  getToken(): { token: string; expiresAt: string }

  // What the SDK calls for you
  /** States the guest’s protocol version, and gives the context. */
  hello(guest: { protocol: number }): Context
  /** Tells the host what it needs for Back and for Print. */
  reportScroll(report: ScrollReport): void
  /** Relays one of `context.shortcuts` from the focused frame. */
  pressShortcut(chord: string): void
  /** Gives the entry to show, at `linkedUrl` if a link loaded the page. */
  'frameHistory.start'(linkedUrl?: string): HistoryEntry
  /** Adds or replaces an entry, for `pushState` and `replaceState`. */
  'frameHistory.write'(entry: HistoryWrite): void
  /** Keeps the state of the entry that was just written, up to 64 kB. */
  'frameHistory.keep'(id: number, state: Json): void
  /** Goes back or forward. A hidden tab stays where it is. */
  'frameHistory.go'(delta: number): void
  /** Opens the host’s address for one of the tab’s routes in a new window. */
  'frameHistory.open'(route: string): void
}

export type MethodName = keyof Methods
