import type { Json } from './json.ts'

interface ConnectApiRequest {
  method: string
  /** A path under `/2.0`, or such an address on the host. */
  url: string
  body?: string
}

interface ConnectApiResponse {
  status: number
  contentType: string
  body: string
}

/** What the registry does for a Connect app's frame. */
export interface ConnectActions {
  /** The module's address with a new token, a token for no address, and what the page is about. */
  sign(): { url: string; token?: string; context: Json }
  request(request: ConnectApiRequest): ConnectApiResponse
}

/** What Atlassian's client, and so ours, finds in its frame's `name`. */
export interface FrameName {
  extension_id: string
  origin: string
  options: { isDialog: boolean; isFullPage: boolean; customData?: Json; shortcuts: string[] }
}

/** A call from a frame. One on an object, such as a flag, has that object's class and id. */
export interface XdmRequest {
  type: 'req'
  eid: string
  mod: string
  fn: string
  args: unknown[]
  /** Set if an answer is wanted. */
  mid?: string
  _cls?: string
  _id?: string
}

export type XdmHostMessage =
  | { type: 'init_received' }
  | { type: 'resp'; mid: string; args: unknown[]; forPlugin: true }
  | { type: 'evt'; etyp: string; evnt: unknown }

/** How `AP.request` settles. It rejects with this too, for a status of 400 or more. */
export interface RequestOutcome {
  body: string
  err?: string
  xhr: { status: number; responseText: string; headers: Record<string, string> }
}

export const MESSAGE_KINDS = ['generic', 'info', 'hint', 'success', 'warning', 'error']
export const BUTTON_ACTIONS = ['enable', 'disable', 'toggle', 'hide', 'show'] as const
