import type { Context } from './context.ts'

/** Raised only by a change that old guests could not survive. New methods need no new version. */
export const PROTOCOL_VERSION = 1

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json }
export type Tone = 'info' | 'success' | 'warning' | 'error'

/** What a guest can call. A dot in a name is a nested object on the guest's side. */
export interface Methods {
  hello(guest: { protocol: number }): Context
  getContext(): Context
  setHeight(pixels: number): void
  toast(toast: { message: string; tone?: Tone }): void
  request(path: string): Json
}

export type MethodName = keyof Methods
