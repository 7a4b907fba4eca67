export { openPanelMenu } from '../frame/menu.ts'
export { askForApp } from './ask-for-app.ts'
export { openFrameDialog } from './frame-dialog.ts'
export { confirm, pick } from './questions.ts'
