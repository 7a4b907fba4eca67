import { createApp, h } from 'vue'
import { createRouter, createWebHistory, RouterLink, RouterView } from 'vue-router'

async function loadItem() {
  const { title } = await import('./item.js')
  const note = () => history.state.note ?? ''
  return { render: () => h('h1', `${title} ${router.currentRoute.value.params.id} ${note()}`) }
}

// As in Vue's own template, the router is made on import, which is before the page connects.
const router = createRouter({
  history: createWebHistory(),
  routes: [
    { path: '/', redirect: '/items' },
    { path: '/items', component: { render: () => h('h1', 'Items') } },
    { path: '/items/:id', component: loadItem },
  ],
})

const render = () => [
  h(RouterLink, { to: { path: '/items/1', state: { note: 'first' } } }, () => 'One'),
  h(RouterLink, { to: '/items/2?sort=new#notes' }, () => 'Two'),
  h('button', { onClick: () => router.back() }, 'Back'),
  h(RouterView),
]

export const start = (root) => createApp({ render }).use(router).mount(root)
