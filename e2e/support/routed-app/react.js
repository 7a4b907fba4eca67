import { createElement as h, lazy } from 'react'
import { createRoot } from 'react-dom/client'
import {
  BrowserRouter,
  createBrowserRouter,
  Link,
  Navigate,
  Outlet,
  RouterProvider,
  useBlocker,
  useLocation,
  useNavigate,
  useParams,
  useRoutes,
} from 'react-router'

function Layout() {
  const navigate = useNavigate()
  return [
    h(Link, { to: '/items/1', state: { note: 'first' } }, 'One'),
    h(Link, { to: '/items/2?sort=new#notes' }, 'Two'),
    h(Link, { to: '/edit' }, 'Edit'),
    h('button', { type: 'button', onClick: () => navigate(-1) }, 'Back'),
    h(Outlet),
  ]
}

const Item = lazy(async () => {
  const { title } = await import('./item.js')
  const View = () => h('h1', null, `${title} ${useParams().id} ${useLocation().state?.note ?? ''}`)
  return { default: View }
})

function Edit() {
  const { state, proceed } = useBlocker(true)
  return [
    h('h1', null, 'Edit'),
    state === 'blocked' && h('button', { type: 'button', onClick: proceed }, 'Discard'),
  ]
}

const children = [
  { index: true, element: h(Navigate, { to: '/items', replace: true }) },
  { path: 'items', element: h('h1', null, 'Items') },
  { path: 'items/:id', Component: Item },
  { path: 'edit', Component: Edit },
]
const routes = [{ Component: Layout, children }]
const Routes = () => useRoutes(routes)

export function start(root, kind) {
  createRoot(root).render(
    kind === 'browser'
      ? h(BrowserRouter, null, h(Routes))
      : h(RouterProvider, { router: createBrowserRouter(routes) }),
  )
}
