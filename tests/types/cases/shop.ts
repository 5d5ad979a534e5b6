import { openapi } from 'keyweave';
import type { components, paths } from './shop-paths.js';

export type Pet = components['schemas']['Pet'];
export type Receipt = components['schemas']['Receipt'];
export type Missing = components['schemas']['Missing'];
export type Invalid = components['schemas']['Invalid'];
export type Problem = components['schemas']['Problem'];

export const shop = openapi<paths>('/api');
