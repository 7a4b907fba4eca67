import { Link, useParams } from 'react-router'
import { useNotes } from './notes.ts'

export function NotePage() {
  const { id } = useParams()
  const notes = useNotes()
  if (notes.isLoading) return null
  const note = notes.value.find((each) => each.id === id)

  return (
    <>
      <header>
        <h1>{note?.title ?? 'There is no such note'}</h1>
        <Link to="/">All notes</Link>
      </header>
      {notes.error && <p role="alert">{notes.error.message}</p>}
      <p className="text">{note?.text}</p>
    </>
  )
}
