/** Kept equal to the package's version by a test, because pure code cannot read package.json. */
export const HOST_VERSION = '0.1.0'
