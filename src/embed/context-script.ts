// The entry of `context.js`. See `side-scripts.ts`.
export { applyContext } from '../model/page-context.ts'
