import { existsSync, mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import type { Ticket } from '../model.ts'
import { sampleTickets } from './samples.ts'

/** A file stands in for the database that a real helpdesk has. */
export function openTickets(folder: string) {
  const file = join(folder, 'tickets.json')
  const tickets: Ticket[] = existsSync(file)
    ? JSON.parse(readFileSync(file, 'utf8'))
    : sampleTickets()

  function save(): void {
    mkdirSync(folder, { recursive: true })
    writeFileSync(`${file}.new`, JSON.stringify(tickets))
    renameSync(`${file}.new`, file)
  }
  return { tickets, save }
}
