export { NotFound as default } from '../ui/states.tsx'
