import rules from '../host/styles/late.css?inline'
import { sheet, sheetOf } from './styles.ts'

// This loads with the first frames, and not on first use, which may well be during an outage.
for (const { cssText } of sheetOf(rules).cssRules) sheet.insertRule(cssText, sheet.cssRules.length)
