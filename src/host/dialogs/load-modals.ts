/** Most visits see no modal, so their code is not part of what frames wait for. */
export const loadModals = () => import('./modals.ts')
