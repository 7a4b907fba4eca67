import { CONTEXT } from '../../in-page/shared.mjs'

/**
 * @typedef {object} Luigi
 * @property {(config: object) => void} setConfig
 * @property {() => { send(frameId: string, message: object): void }} customMessages
 */

/**
 * A view group with a `preloadUrl` is how Luigi keeps a frame alive.
 * @param {Luigi} luigi
 * @param {{ loadsOnStartup: boolean }} options
 */
export function configure(luigi, { loadsOnStartup }) {
  const nodes = scene.apps.map(({ key, label, url }) => ({
    pathSegment: key,
    label,
    viewUrl: url,
    viewGroup: scene.keepsAlive ? key : undefined,
    context: CONTEXT,
    hideSideNav: true,
    loadingIndicator: { enabled: false },
  }))
  const viewGroups = scene.apps.map(({ key, url }, index) => [
    key,
    { preloadUrl: `${url}preload`, loadOnStartup: loadsOnStartup && index > 0 },
  ])

  luigi.setConfig({
    navigation: {
      nodes,
      viewGroupSettings: scene.keepsAlive ? Object.fromEntries(viewGroups) : undefined,
    },
    routing: { useHashRouting: true },
    settings: { thirdPartyCookieCheck: { disabled: true } },
    communication: {
      customMessagesListeners: {
        /** @type {(request: { serial: number }, frame: { id: string }) => void} */
        call: ({ serial }, frame) => luigi.customMessages().send(frame.id, { id: 'reply', serial }),
      },
    },
  })
}
