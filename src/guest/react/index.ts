'use client'

export { type Connection, useHost, useHostContext } from './use-host.ts'
export { type StoredValue, useStoredValue } from './use-stored-value.ts'
