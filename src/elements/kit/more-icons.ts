import { CIRCLE } from './icons.js';

// The icons that the sign-in form can do without.

export const PHONE = 'M8 3h8a2 2 0 0 1 2 2v14a2 2 0 0 1-2 2H8a2 2 0 0 1-2-2V5a2 2 0 0 1 2-2zM11 17.5h2';
export const MESSAGE = 'M5 5h14a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2h-7l-5 4v-4H5a2 2 0 0 1-2-2V7a2 2 0 0 1 2-2z';
export const LIST = 'M9 7h11M9 12h11M9 17h11M4.5 7v.01M4.5 12v.01M4.5 17v.01';
export const LAPTOP = 'M5 16V7a2 2 0 0 1 2-2h10a2 2 0 0 1 2 2v9zM2.5 19h19';
export const PERSON = 'M12 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8zM4.5 20c1-3.3 4-5 7.5-5s6.5 1.7 7.5 5';
export const SHIELD = 'M12 3 5 6v6c0 4.5 3 7.5 7 9 4-1.5 7-4.5 7-9V6z';
export const TERMINAL = 'm5 7 5 5-5 5M13 17h6';
export const INFO = `${CIRCLE}M12 11v5.5M12 7.5v.01`;
export const COPY = 'M10 8h8a2 2 0 0 1 2 2v8a2 2 0 0 1-2 2h-8a2 2 0 0 1-2-2v-8a2 2 0 0 1 2-2zM16 4H6a2 2 0 0 0-2 2v10';
export const DOWNLOAD = 'M12 4v11M7.5 11l4.5 4.5 4.5-4.5M5 20h14';
export const EXIT = 'M10 4H6a2 2 0 0 0-2 2v12a2 2 0 0 0 2 2h4M10 12h10M16 8l4 4-4 4';
export const NEXT = 'm9 6 6 6-6 6';
export const BACK = 'm15 6-6 6 6 6';
export const UP = 'M12 18V6M7.5 10.5 12 6l4.5 4.5';
export const DOWN = 'M12 6v12M7.5 13.5 12 18l4.5-4.5';
export const CHART = 'M4 4v16h16M9 16v-5M13.5 16V7M18 16v-3';
export const SLIDERS =
  'M4 8h9M17 8h3M4 16h3M11 16h9M15 6a2 2 0 1 0 0 4 2 2 0 0 0 0-4zM9 14a2 2 0 1 0 0 4 2 2 0 0 0 0-4z';
export const SEND = 'M20 4 4 10.5l6.5 3 3 6.5zM10.5 13.5 20 4';
export const BOX = 'm12 3 8 4.5v9L12 21l-8-4.5v-9zM4 7.5l8 4.5 8-4.5M12 12v9';
