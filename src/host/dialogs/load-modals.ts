/** Most visits open no modal, so that code is a lazy chunk that frames do not wait for. */
export const loadModals = () => import('./modals.ts')
