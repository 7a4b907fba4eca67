/** The cost of a call that reaches the server. */
export const SERVER_COST = 10
/** The cost of a call that shows something outside the frame, such as a toast or a dialog. */
export const OVERLAY_COST = 50
/** Keeps an app below the rate at which browsers block the whole page's History API. */
export const HISTORY_COST = 25
