export const routeOf = (url: Pick<URL, 'pathname' | 'search' | 'hash'>) =>
  url.pathname + url.search + url.hash
