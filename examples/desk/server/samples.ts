import type { Message, Priority, Ticket } from '../model.ts'

type Line = [minutesAgo: number, type: Message['type'], text: string]

function ticket(id: number, priority: Priority, customer: string, subject: string, lines: Line[]) {
  const messages = lines.map(([minutesAgo, type, text], index) => ({
    id: index + 1,
    type,
    author: type === 'question' ? customer : 'Agent',
    text,
    sentAt: new Date(Date.now() - minutesAgo * 60_000).toISOString(),
  }))
  const last = messages.findLast(({ type }) => type !== 'note')
  const waitingSince = last?.type === 'question' ? last.sentAt : null
  return { id, subject, customer, priority, waitingSince, messages }
}

export const sampleTickets = (): Ticket[] => [
  ticket(1042, 'normal', 'Harbour Books', 'Charged twice this month', [
    [190, 'question', 'My card shows two payments of €49, a minute apart. We have only one plan.'],
    [160, 'reply', 'Sorry about that. Could you send me the numbers of both invoices?'],
    [95, 'question', 'They are 20417 and 20418. Please refund the second one to the same card.'],
  ]),
  ticket(1041, 'urgent', 'Lakeside Clinic', 'Nobody can sign in with SSO', [
    [48, 'question', 'Since we renewed our certificate, everyone gets “invalid signature”.'],
    [40, 'note', 'Their metadata still lists the old certificate.'],
  ]),
  ticket(1039, 'normal', 'Maple Bakery', 'Export stops at 10,000 rows', [
    [275, 'question', 'The CSV of our orders ends in March, but the report has the whole year.'],
  ]),
  ticket(1036, 'low', 'Summit Tours', 'Can I rename a workspace?', [
    [1500, 'question', 'We have a new company name. Will old links break if we change it?'],
    [1380, 'reply', 'You can rename it under Settings, and the old links will redirect.'],
  ]),
]
