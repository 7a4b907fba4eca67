type Child = Node | string | false | undefined

/** Builds an element. Strings become text nodes, so text from an app can never become markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const created = document.createElement(tag)
  for (const [name, value] of Object.entries(attributes)) created.setAttribute(name, value)
  created.append(...children.filter((child): child is Node | string => Boolean(child)))
  return created
}

export function button(
  label: string,
  onClick: () => void,
  attributes: Record<string, string> = {},
): HTMLButtonElement {
  const created = element('button', { type: 'button', class: 'oriel-button', ...attributes }, label)
  created.onclick = onClick
  return created
}
