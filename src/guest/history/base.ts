/**
 * Keeps the page's relative URLs leading to its files, wherever `location` goes. Returns a function
 * that makes them count from another address for a while, or without one from the page again.
 */
export function pinBase(): (from?: string) => void {
  const base = document.createElement('base')
  const page = document.baseURI
  function resolveFrom(from = page): void {
    base.href = from
  }
  resolveFrom()
  // The routers of Vue and Angular read this as the root of their routes.
  base.getAttribute = () => '/'
  document.head.prepend(base)
  return resolveFrom
}
