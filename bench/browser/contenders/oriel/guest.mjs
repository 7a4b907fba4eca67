import { connect } from '../../../../dist/guest/index.js'
import { runGuest } from '../../in-page/guest.mjs'

// `broadcast` has both its arguments validated. With no sibling frame, it does nothing more.
void connect().then((host) => runGuest(host.context, (name, data) => host.broadcast(name, data)))
