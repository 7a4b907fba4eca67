import * as v from 'valibot'
import type { StorageOptions, WriteOptions } from '../../protocol/methods.ts'
import { loadModals } from '../dialogs/load-modals.ts'
import type { Argument, BridgeCall, MethodTable } from '../frame/method.ts'
import { SERVER_COST } from './costs.ts'
import { json, object, text } from './schemas.ts'

const scope = v.optional(v.picklist(['shared', 'viewer']))
const readOptions = v.optional(object({ scope }))
const writeOptions = v.optional(object({ scope, ifVersion: v.optional(v.number()) }))

const SERVER_CALL = { cost: SERVER_COST, actsForViewer: true }

const KEY: Argument<string> = ['key', text(256)]
const READ_OPTIONS: Argument<StorageOptions | undefined> = ['options', readOptions]
const WRITE_OPTIONS: Argument<WriteOptions | undefined> = ['options', writeOptions]

async function identify(call: BridgeCall) {
  const { driver } = call.runtime
  return (
    (await driver.identity(call.frame)) ?? (await loadModals()).consentOf(driver).identify(call)
  )
}

export const DATA_METHODS = {
  request: {
    args: [['path', text(4096)]],
    permission: 'repo:read',
    ...SERVER_CALL,
    handle: ({ frame, runtime }, path) => runtime.driver.request(frame, path),
  },
  'storage.get': {
    args: [KEY, READ_OPTIONS],
    ...SERVER_CALL,
    handle: async ({ frame, runtime }, key, options) =>
      (await runtime.driver.readEntry(frame, { key, ...options })).value,
  },
  'storage.getEntry': {
    args: [KEY, READ_OPTIONS],
    ...SERVER_CALL,
    handle: ({ frame, runtime }, key, options) =>
      runtime.driver.readEntry(frame, { key, ...options }),
  },
  'storage.set': {
    args: [KEY, ['value', json], WRITE_OPTIONS],
    ...SERVER_CALL,
    handle: ({ frame, runtime }, key, value, options) =>
      runtime.driver.writeEntry(frame, { key, ...options }, value ?? null),
  },
  'storage.delete': {
    args: [KEY, WRITE_OPTIONS],
    ...SERVER_CALL,
    handle: async ({ frame, runtime }, key, options) =>
      void (await runtime.driver.writeEntry(frame, { key, ...options }, null)),
  },
  'storage.keys': {
    args: [READ_OPTIONS],
    ...SERVER_CALL,
    handle: ({ frame, runtime }, options) => runtime.driver.listKeys(frame, { ...options }),
  },
  getViewer: {
    args: [],
    permission: 'identity',
    ...SERVER_CALL,
    async handle(call) {
      const { id, username } = await identify(call)
      return { id, username }
    },
  },
  getToken: {
    args: [],
    permission: 'identity',
    ...SERVER_CALL,
    async handle(call) {
      const { token, expiresAt } = await identify(call)
      return { token, expiresAt }
    },
  },
} satisfies Partial<MethodTable>
