import { createElement as h, StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { BrowserRouter, Link, Route, Routes, useLocation, useNavigate } from 'react-router'

function Repo() {
  const { key, search } = useLocation()
  const navigate = useNavigate()
  function onRoute(event) {
    event.preventDefault()
    navigate(event.detail.path, { replace: event.detail.replace })
  }
  return h(
    'main',
    null,
    // The key makes React draw a new bar for every address.
    h('nav', { key }, h(Link, { to: '/repo', className: 'active' }, 'Code')),
    h(Link, { to: '/about' }, 'About'),
    h('output', null, search),
    h('p', { className: 'content' }, 'Files'),
    h('p', { className: 'content', key: `readme ${key}` }, 'Readme'),
    h('oriel-tabs', {
      repo: 'maintainer/atlas',
      bar: 'main > nav',
      content: '.content',
      'onoriel-route': onRoute,
    }),
  )
}

const routes = h(
  Routes,
  null,
  h(Route, { path: '/repo', element: h(Repo) }),
  h(Route, { path: '/about', element: h('h1', null, 'About us') }),
)
createRoot(document.querySelector('#app')).render(
  h(StrictMode, null, h(BrowserRouter, null, routes)),
)
