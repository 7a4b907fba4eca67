import { connect } from '../../../src/guest/index.ts'

// One app, written for each router. The module's key says which of them runs.
const host = await connect({ history: true })
const { start } = await (host.context.module === 'vue' ? import('./vue.js') : import('./react.js'))
start(document.getElementById('app'), host.context.module)
window.host = host
