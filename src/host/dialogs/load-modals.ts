import { throwUnavailable } from '../../model/error.ts'

/** Most visits open no modal, so that code is a lazy chunk that frames do not wait for. */
export const loadModals = () => import('./modals.ts').catch(throwUnavailable)
