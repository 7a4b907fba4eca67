// The script in Gitea's pages. It finds the places for the embed's elements, and signs the viewer in.
import type { Credentials } from '../../api/embed-token.ts'
import { messageOf } from '../../model/error.ts'
import { appsMenuItem, asksForAppsPage, drawAppsPage } from './apps-page.ts'
import { addStage } from './elements.ts'
import { findMenu, type Menu, menuItem } from './menu.ts'
import { page } from './page.ts'
import { addPanels } from './panels.ts'
import { consentUrl, signIn } from './session.ts'
import { addTabs } from './tabs.ts'
import { followTheme } from './theme.ts'
import { runUserApps } from './user-apps.ts'

const report = (error: unknown) => console.error(`Oriel: ${messageOf(error)}`)

async function start(): Promise<void> {
  const menu = findMenu()
  // On a page that asks for consent, asking for a code would make Gitea refuse the answer.
  if (page.isSensitive && !menu) return
  followTheme()
  if (menu) import(/* @vite-ignore */ `${page.oriel}/embed/v1.js`).catch(report)
  const credentials = page.viewer ? await signIn() : undefined
  if (page.viewer && !credentials) offerSignIn()
  if (menu) showApps(menu, credentials)
  // An admin must always be able to reach the settings, whatever a user app does.
  if (credentials && !page.isSensitive && !asksForAppsPage) await runUserApps(credentials)
}

/** It is in the top bar, because the tab bar would often hide it in its overflow menu. */
function offerSignIn(): void {
  const link = menuItem('Sign in to apps', 'sign-in', consentUrl())
  document.querySelector('#navbar .navbar-right')?.prepend(link)
}

function showApps(menu: Menu, credentials: Credentials | undefined): void {
  const stage = addStage(menu.header)
  const admin = page.isAdmin ? credentials : undefined
  const lastItems = admin ? [appsMenuItem()] : []
  if (lastItems.length > 0) menu.show(lastItems)

  const isAppsPage = admin && asksForAppsPage
  addTabs(stage, credentials, page.isHome && !isAppsPage, (tabs) =>
    menu.show([...tabs, ...lastItems]),
  )
  if (isAppsPage) drawAppsPage(stage, admin)
  else addPanels(credentials)
}

start().catch(report)
