import { connect } from 'oriel-guest'
import { type ReactNode, StrictMode } from 'react'
import { createRoot } from 'react-dom/client'
import { Panel } from './panel.tsx'
import { Tab } from './tab.tsx'
import './style.css'

/** What each of the descriptor's modules shows, by its key. */
const PAGES: Record<string, ReactNode> = { notes: <Tab />, latest: <Panel /> }

const root = createRoot(document.getElementById('root') as HTMLElement)

// From here on `location` shows the app's route, and `history` moves the page around the frame.
// Add `hosts: ['https://oriel.example.com']`, and no other site can pose as that page.
connect({ history: true }).then(
  ({ context }) => root.render(<StrictMode>{PAGES[context.module]}</StrictMode>),
  (error) => root.render(<p role="alert">{error.message}</p>),
)
