import { createApp, h } from 'vue'
import { createRouter, createWebHistory, RouterLink, RouterView, useRoute } from 'vue-router'

function onRoute(event) {
  event.preventDefault()
  router[event.detail.replace ? 'replace' : 'push'](event.detail.path)
}

const Repo = {
  setup() {
    const route = useRoute()
    return () =>
      h('main', [
        // The key makes Vue draw a new bar for every address.
        h('nav', { key: route.fullPath }, [
          h(RouterLink, { to: '/repo', class: 'active' }, () => 'Code'),
        ]),
        h(RouterLink, { to: '/about' }, () => 'About'),
        h('output', route.fullPath),
        h('p', { class: 'content' }, 'Files'),
        h('p', { class: 'content', key: `readme ${route.fullPath}` }, 'Readme'),
        h('oriel-tabs', {
          repo: 'maintainer/atlas',
          bar: 'main > nav',
          content: '.content',
          onOrielRoute: onRoute,
        }),
      ])
  },
}

const router = createRouter({
  history: createWebHistory(),
  routes: [
    { path: '/repo', component: Repo },
    { path: '/about', component: { render: () => h('h1', 'About us') } },
  ],
})
// A real product's guards take a while, so the address lags behind the tab.
router.beforeEach(() => new Promise((resolve) => setTimeout(resolve, 30)))
createApp(RouterView).use(router).mount('#app')
