import { connect } from '../../../src/guest/index.ts'

// One app, written for each router.
const { start } = await (location.search.includes('vue')
  ? import('./vue.js')
  : import('./react.js'))
const host = await connect({ history: true })
start(document.getElementById('app'), host.context.module)
window.host = host
