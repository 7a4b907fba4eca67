import type { Choices, Question } from '../../protocol/methods.ts'
import { button, element } from './dom.ts'
import { type ModalOptions, openModal } from './modal.ts'

/** Resolves to true if the viewer agrees, and otherwise to undefined. */
export function confirm(
  modal: ModalOptions,
  { title, message, confirmLabel = 'OK', danger }: Question,
): Promise<true | undefined> {
  const { dialog, close, answer } = openModal<true>(modal, title)
  const cancel = button('Cancel', () => close())
  const agree = button(confirmLabel, () => close(true), {
    [danger ? 'data-danger' : 'data-primary']: '',
  })
  dialog.append(
    message ? element('p', { dir: 'auto' }, message) : '',
    element('div', { class: 'oriel-actions' }, cancel, agree),
  )
  // Cancel gets the focus, so that a key press meant for the page cannot agree to anything.
  cancel.focus()
  return answer
}

export function pick(modal: ModalOptions, { title, items }: Choices): Promise<string | undefined> {
  const { dialog, close, answer } = openModal<string>(modal, title)
  const options = items.map(({ value, label, description }) => {
    const option = button(label, () => close(value), { class: 'oriel-option' })
    if (description) option.append(element('small', {}, description))
    return option
  })
  const list = element('div', { class: 'oriel-options' }, ...options)
  list.onkeydown = (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    if (!step) return
    event.preventDefault()
    options
      .at((options.indexOf(event.target as HTMLButtonElement) + step) % options.length)
      ?.focus()
  }
  dialog.append(list)
  options[0]?.focus()
  return answer
}
