import { createStore } from 'zustand/vanilla'

export const paletteStore = createStore(() => ({ isOpen: false }))

export function togglePalette(): void {
  paletteStore.setState(({ isOpen }) => ({ isOpen: !isOpen }))
}
