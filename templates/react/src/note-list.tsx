import { useHostContext } from 'oriel-guest/react'
import { Link } from 'react-router'
import { useNotes } from './notes.ts'

export function NoteList() {
  const context = useHostContext()
  const notes = useNotes()
  if (!context || notes.isLoading) return null

  return (
    <>
      <header>
        <h1>{context.settings.heading}</h1>
        {context.canWrite && (
          <Link to="/new" className="button">
            New note
          </Link>
        )}
      </header>
      {notes.error && <p role="alert">{notes.error.message}</p>}
      {notes.value.length === 0 && <p className="muted">There are no notes yet.</p>}
      <ul>
        {notes.value.map(({ id, title }) => (
          <li key={id}>
            <Link to={`/notes/${id}`}>{title}</Link>
          </li>
        ))}
      </ul>
    </>
  )
}
