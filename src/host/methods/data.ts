import * as v from 'valibot'
import { READ_PERMISSION } from '../../protocol/forge.ts'
import type { Json } from '../../protocol/json.ts'
import type { StorageOptions, WriteOptions } from '../../protocol/methods.ts'
import { loadModals } from '../dialogs/load-modals.ts'
import type { Argument, BridgeCall, MethodTable } from '../frame/method.ts'
import { SERVER_COST } from './costs.ts'
import { json, object, text } from './schemas.ts'

const scope = v.optional(v.picklist(['shared', 'viewer']))
const readOptions = v.optional(object({ scope }))
const writeOptions = v.optional(object({ scope, ifVersion: v.optional(v.number()) }))

const SERVER_CALL = { cost: SERVER_COST, actsForViewer: true }
const READ_CALL = { ...SERVER_CALL, uses: 'readEntry' } as const
const WRITE_CALL = { ...SERVER_CALL, uses: 'writeEntry' } as const
const IDENTITY_CALL = { ...SERVER_CALL, permission: 'identity', uses: 'identity' } as const

const KEY: Argument<string> = ['key', text(256)]
const READ_OPTIONS: Argument<StorageOptions | undefined> = ['options', readOptions]
const WRITE_OPTIONS: Argument<WriteOptions | undefined> = ['options', writeOptions]

async function identify(call: BridgeCall) {
  const { driver } = call.runtime
  return (
    (await driver.identity(call.frame)) ?? (await loadModals()).consentOf(driver).identify(call)
  )
}

/** The registry tells other pages of a write. This page's frames need not wait for that. */
async function write(call: BridgeCall, key: string, value: Json, options: WriteOptions = {}) {
  const { frame, runtime } = call
  const version = await runtime.driver.writeEntry(frame, { key, ...options }, value)
  for (const other of runtime.frames) {
    const isSibling = other !== frame && other.module.installation === frame.module.installation
    if (isSibling && other.viewer === frame.viewer)
      other.emit('storage', { key, scope: options.scope ?? 'shared' })
  }
  return version
}

export const DATA_METHODS = {
  request: {
    args: [['path', text(4096)]],
    permission: READ_PERMISSION,
    uses: 'request',
    ...SERVER_CALL,
    handle: ({ frame, runtime }, path) => runtime.driver.request(frame, path),
  },
  'storage.get': {
    args: [KEY, READ_OPTIONS],
    ...READ_CALL,
    handle: async ({ frame, runtime }, key, options) =>
      (await runtime.driver.readEntry(frame, { key, ...options })).value,
  },
  'storage.getEntry': {
    args: [KEY, READ_OPTIONS],
    ...READ_CALL,
    handle: ({ frame, runtime }, key, options) =>
      runtime.driver.readEntry(frame, { key, ...options }),
  },
  'storage.set': {
    args: [KEY, ['value', json], WRITE_OPTIONS],
    ...WRITE_CALL,
    handle: (call, key, value, options) => write(call, key, value ?? null, options),
  },
  'storage.delete': {
    args: [KEY, WRITE_OPTIONS],
    ...WRITE_CALL,
    handle: async (call, key, options) => void (await write(call, key, null, options)),
  },
  'storage.keys': {
    args: [READ_OPTIONS],
    ...SERVER_CALL,
    uses: 'listKeys',
    handle: ({ frame, runtime }, options) => runtime.driver.listKeys(frame, { ...options }),
  },
  getViewer: {
    args: [],
    ...IDENTITY_CALL,
    async handle(call) {
      const { id, username } = await identify(call)
      return { id, username }
    },
  },
  getToken: {
    args: [],
    ...IDENTITY_CALL,
    async handle(call) {
      const { token, expiresAt } = await identify(call)
      return { token, expiresAt }
    },
  },
} satisfies Partial<MethodTable>
