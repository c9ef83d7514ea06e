export { InputError } from './structure/errors.js';
