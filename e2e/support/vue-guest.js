import { createApp, h, reactive, ref } from 'vue'
import { connect } from '../../src/guest/index.ts'

const host = ref()
const list = reactive([{ done: true }])
const saved = ref()

connect().then(async (connected) => {
  host.value = connected
  await host.value.storage.set('list', list, reactive({ scope: 'viewer' }))
  saved.value = await host.value.storage.get('list', { scope: 'viewer' })
})
createApp(() => h('output', JSON.stringify([host.value?.context.app, saved.value]))).mount('#app')
