import type { Credentials } from '../../api/embed-token.ts'
import { orielElement } from './elements.ts'
import { page } from './page.ts'

/** Where Bitbucket's apps put their panels on a pull request. */
const PULL_REQUEST_LOCATION = 'org.bitbucket.pullrequest.overview.informationPanel'

/** Adds the panels to the sidebar of a repository, an issue or a pull request. */
export function addPanels(credentials: Credentials | undefined): void {
  const sidebar = document.querySelector('.repo-home-sidebar-bottom, .issue-content-right')
  // The form for a new issue has the sidebar too.
  if (!sidebar || (sidebar.matches('.issue-content-right') && !page.issue)) return
  if (!page.issue) {
    sidebar.append(orielElement('panels', credentials))
    return
  }
  const { number, isPull } = page.issue
  // Bitbucket's apps know the number as `id`.
  const context = JSON.stringify({ [isPull ? 'pullrequest' : 'issue']: { id: number, number } })
  sidebar.append(orielElement('panels', credentials, { context }))
  if (isPull)
    sidebar.append(
      orielElement('panels', credentials, { context, location: PULL_REQUEST_LOCATION }),
    )
}
