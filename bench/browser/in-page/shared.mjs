/** @typedef {{ repo?: { fullName: string } }} Context */

/** @type {Context} */
export const CONTEXT = { repo: { fullName: 'maintainer/atlas' } }
export const SANDBOX = 'allow-scripts allow-same-origin allow-forms allow-popups allow-downloads'

/** A clock that every frame shares. */
export const now = () => performance.timeOrigin + performance.now()

/** @returns {Promise<number>} */
export const nextFrame = () => new Promise((resolve) => requestAnimationFrame(() => resolve(now())))
