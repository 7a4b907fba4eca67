import { encodePath } from './urls.ts'

/** Adds query parameters and leaves the existing query and fragment as they were written. */
export function appendQuery(url: string, parameters: Record<string, string>): string {
  const fragmentStart = url.includes('#') ? url.indexOf('#') : url.length
  const head = url.slice(0, fragmentStart)
  const added = Object.entries(parameters).map(([name, value]) => `${name}=${encodePath(value)}`)
  const separator = !head.includes('?')
    ? '?'
    : head.endsWith('&') || head.indexOf('?') === head.length - 1
      ? ''
      : '&'
  return head + separator + added.join('&') + url.slice(fragmentStart)
}
