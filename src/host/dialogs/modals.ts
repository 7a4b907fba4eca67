export { consentOf } from './consent.ts'
export { openPanelMenu } from './panel-menu.ts'
