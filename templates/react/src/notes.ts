import { useStoredValue } from 'oriel-guest/react'

export interface Note {
  id: string
  title: string
  text: string
}

/** Newest first. Everyone who sees the app shares them, and sees the others' changes at once. */
export const useNotes = () => useStoredValue<Note[]>('notes', [])
