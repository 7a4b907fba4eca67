import { type ComponentType, lazy as lazyOnce } from 'react'
import { retryImport } from '../runtime/retry-import.ts'

/** Use this in place of React's `lazy`, where one failed download is an error for good. */
export function lazy<Props>(load: () => Promise<{ default: ComponentType<Props> }>) {
  return lazyOnce(() => retryImport(load))
}
