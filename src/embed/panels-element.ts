import { OrielElement } from './base-element.ts'

export class OrielPanels extends OrielElement {
  readonly slotName = 'panels'
}
