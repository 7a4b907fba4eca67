import { connect } from '../../../../dist/guest/index.js'
import { runGuest } from '../../in-page/guest.mjs'

/** @typedef {import('../../in-page/guest.mjs').Call} Call */

// Both calls have both their arguments validated. With no sibling frame, `broadcast` does no more.
void connect().then((host) => {
  const { repo, resource } = host.context
  if (repo) return runGuest({ repo }, (name, data) => host.broadcast(name, data))
  const declared = /** @type {Call} */ (Reflect.get(host, 'tick'))
  runGuest({ repo: { fullName: resource.name } }, declared)
})
