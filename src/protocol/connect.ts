import type { Json } from './json.ts'

interface ConnectApiRequest {
  method: string
  /** A path under `/2.0`, or an absolute URL of such a path on the host. */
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
  /** Returns the signed module URL, a token that is tied to no URL, and the page's context. */
  sign(): { url: string; token?: string; context: Json }
  request(request: ConnectApiRequest): ConnectApiResponse
}

/** The JSON in a Connect frame's `name`, which both Atlassian's client and ours read. */
export interface FrameName {
  extension_id: string
  origin: string
  options: { isDialog: boolean; isFullPage: boolean; customData?: Json; shortcuts: string[] }
}

/** A call from a frame. A call on an object, such as a flag, has the object's class and id. */
export interface XdmRequest {
  type: 'req'
  eid: string
  mod: string
  fn: string
  args: unknown[]
  /** The id that the response repeats. It is set only if the guest wants a response. */
  mid?: string
  _cls?: string
  _id?: string
}

export type XdmHostMessage =
  | { type: 'init_received' }
  | { type: 'resp'; mid: string; args: unknown[]; forPlugin: true }
  | { type: 'evt'; etyp: string; evnt: unknown }

/** The value that `AP.request` resolves to, or rejects with if the status is 400 or more. */
export interface RequestOutcome {
  body: string
  err?: string
  xhr: { status: number; responseText: string; headers: Record<string, string> }
}

export const MESSAGE_KINDS = ['generic', 'info', 'hint', 'success', 'warning', 'error']
export const BUTTON_ACTIONS = ['enable', 'disable', 'toggle', 'hide', 'show'] as const
