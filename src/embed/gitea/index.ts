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

function report(error: unknown): undefined {
  console.error(`Oriel: ${messageOf(error)}`)
}

async function start(): Promise<void> {
  const menu = findMenu()
  // On a page that asks for consent, asking for a code would make Gitea refuse the answer.
  if (page.isSensitive && !menu) return
  followTheme()
  if (menu) import(/* @vite-ignore */ `${page.oriel}/embed/v1.js`).catch(report)
  // If signing in fails, the viewer still gets what a visitor gets.
  const credentials = await signInOrOffer().catch(report)
  if (menu) showApps(menu, credentials)
  // An admin must always be able to reach the settings, whatever a user app does.
  if (credentials && !page.isSensitive && !asksForAppsPage) await runUserApps(credentials)
}

async function signInOrOffer(): Promise<Credentials | undefined> {
  if (!page.viewer) return undefined
  const credentials = await signIn()
  if (credentials) return credentials
  // It is in the top bar, because the tab bar would often hide it in its overflow menu.
  const link = menuItem('Sign in to apps', 'sign-in', consentUrl())
  document.querySelector('#navbar .navbar-right')?.prepend(link)
  return undefined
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
